import { reactive } from 'vue';
import type { MenuCommand } from '../../src-shared/api/bridge.ts';
import { messageOf } from '../../src-shared/domain/errors.ts';
import { bridge } from '../bridge/bridge.ts';
import { useBasemap } from '../stores/basemap.ts';
import { useDatasets } from '../stores/datasets.ts';
import { useJobs } from '../stores/jobs.ts';
import { useModels } from '../stores/models.ts';
import { useNavigation } from '../stores/navigation.ts';

function obey(command: MenuCommand): void {
  if (command === 'example') void useDatasets().openExample();
  else if (command === 'road-example') void useDatasets().openExample('datasets.addRoadExample');
  else if (command === 'import') useNavigation().beginImport();
  else useNavigation().go(command);
}

/** Loads what every view relies on, and listens to the host's menus. */
export function useStartup(): { readonly isReady: boolean; readonly failure: string | null } {
  const state = reactive({ isReady: false, failure: null as string | null });
  const basemap = useBasemap();
  // In a browser each listener holds one of the six connections that an address is allowed.
  if (bridge.kind === 'electron') {
    bridge.onEvent((event) => event.type === 'menu' && obey(event.command));
  }
  Promise.all([useJobs().load(), useDatasets().refresh(), useModels().refresh()]).then(
    () => {
      state.isReady = true;
      void basemap.load();
    },
    (error: unknown) => (state.failure = messageOf(error)),
  );
  return state;
}
