import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { z } from 'zod';
import type { Basemap, Tile } from '../../src-shared/api/basemap.ts';
import { bridge } from '../bridge/bridge.ts';
import type { TileSource } from '../components/map/basemap/tile-layer.ts';
import { useRemembered } from '../composables/use-remembered.ts';
import { useNotices } from './notices.ts';

const onlineSchema = z.object({ isOn: z.boolean(), template: z.string(), credit: z.string() });
const OFFLINE = {
  isOn: false,
  template: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
  credit: '© OpenStreetMap contributors',
};
const ONLINE_ZOOMS = { minZoom: 0, maxZoom: 19 };

export const useBasemap = defineStore('basemap', () => {
  const notices = useNotices();
  const stored = shallowRef<Basemap>({ archive: null, fault: null, layers: [] });
  const online = useRemembered('online-tiles', onlineSchema, { ...OFFLINE });
  const showsGraph = useRemembered('graph', z.boolean(), false);

  /** Tells of the first fault alone, because a view asks for dozens of tiles. */
  function forgiving(load: TileSource['load']): TileSource['load'] {
    let hasFailed = false;
    return (address) =>
      load(address).catch((error: unknown): Tile => {
        if (!hasFailed) notices.fail(error);
        hasFailed = true;
        return null;
      });
  }

  const tiles = computed((): TileSource | null => {
    const { isOn, template } = online.value;
    if (isOn) {
      const load = forgiving((at) => bridge.call('basemap.onlineTile', { ...at, template }));
      return { ...ONLINE_ZOOMS, load };
    }
    const { archive } = stored.value;
    return archive && { ...archive, load: forgiving((at) => bridge.call('basemap.tile', at)) };
  });

  const credit = computed(() => {
    const { isOn, credit } = online.value;
    return (isOn ? credit : stored.value.archive?.attribution) || 'Outlines: Natural Earth';
  });

  async function take(reply: Promise<Basemap>): Promise<void> {
    stored.value = (await notices.attempt(() => reply)) ?? stored.value;
  }

  return {
    stored,
    online,
    showsGraph,
    tiles,
    credit,
    load: () => take(bridge.call('basemap.get', {})),
    setArchive: (file: string | null) => take(bridge.call('basemap.setArchive', { file })),
    addLayer: (file: string) => take(bridge.call('basemap.addLayer', { file })),
    removeLayer: (name: string) => take(bridge.call('basemap.removeLayer', { name })),
  };
});
