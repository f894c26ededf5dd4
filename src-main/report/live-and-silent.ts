import type { Site } from '../../src-shared/domain/geography.ts';
import {
  liveLabel,
  networkText,
  SILENT_LABEL,
} from '../../src-shared/presentation/health-words.ts';
import { INKS } from '../../src-shared/presentation/report-document.ts';
import { silentSensors } from '../network/live-sensors.ts';
import type { Network } from '../network/network.ts';
import { positionsOf } from '../network/sphere.ts';
import { crossLayer, dotLayer, type MapLayer } from './drawing/map-layers.ts';

export function liveAndSilent(network: Network): Record<'live' | 'silent', Site[]> {
  const silent = new Set(silentSensors(network));
  return {
    live: network.sensors.filter((_, at) => !silent.has(at)),
    silent: network.sensors.filter((_, at) => silent.has(at)),
  };
}

/** "48 sensors", or "45 live and 3 silent sensors". */
export const sensorCountText = (network: Network): string =>
  networkText(network.sensors.length, liveAndSilent(network).silent.length);

/** Crosses for the silent sensors, beneath dots for the live, which may have taken their place. */
export function sensorLayers(network: Network, fill: string, largest: number): MapLayer[] {
  const { live, silent } = liveAndSilent(network);
  const opposite = fill === '#fff' ? INKS.text : '#fff';
  return [
    crossLayer(SILENT_LABEL, positionsOf(silent), opposite, largest, live.length),
    dotLayer(liveLabel(silent.length > 0), positionsOf(live), fill, largest),
  ];
}
