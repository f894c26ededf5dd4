import { flagOf } from '../../../src-shared/api/validation.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { ReportProgress } from '../../../src-shared/domain/progress.ts';
import type { Network, Roads } from '../../network/network.ts';
import { linesOf } from '../../network/roads/on-roads.ts';
import type { ImportContext, ReadSettings } from '../context.ts';
import { SettingNeeded } from '../faults.ts';
import { filesAt } from '../files/list-files.ts';
import { placeOnRoads } from './place-on-roads.ts';
import { readRoads } from './read-roads.ts';

export const edgesBesideLines = (file: string): InputError =>
  new InputError(
    'A dataset follows either road lines or a list of edges, and this one would have both.',
    'Leave one out. Lines need no edges, and give estimates for every stretch.',
    { file },
  );

/** Before anything is read. `stored` are the roads of a dataset that readings are to join. */
export function checkRoadSettings(settings: ReadSettings, stored: Roads | null): void {
  const hasEdges = settings.edges !== undefined || (stored !== null && stored.kind !== 'lines');
  if (settings.roads !== undefined && hasEdges) throw edgesBesideLines(settings.roads);
  const ofFile = ['roadLayer', 'roadClasses'] as const;
  const ofSnaps =
    stored?.kind === 'lines' ? [] : (['directionColumn', 'otherCarriageway'] as const);
  const idle = [...ofFile, ...ofSnaps].find((setting) => settings[setting]?.length);
  if (settings.roads !== undefined || idle === undefined) return;
  throw new SettingNeeded(`${flagOf(idle)} needs road lines.`, 'Give --roads, or leave it out.', {
    setting: idle,
  });
}

/** The network on the lines that the settings name, or else on those that it has. */
export async function withRoadLines(
  network: Network,
  { settings, findings }: ImportContext,
  progress: ReportProgress,
): Promise<Network> {
  const { roads: file, crs, roadLayer, roadClasses } = settings;
  const stored = linesOf(network)?.lines;
  if (file === undefined) return stored ? placeOnRoads(network, stored, settings) : network;
  progress({ stage: 'Reading the roads', done: 0, total: 1 });
  // What corrects the readings and the stations says nothing of this file.
  const own = { crs, roadLayer, roadClasses };
  const context = { settings: own, findings, isAside: true, localFrame: network.localFrame };
  return placeOnRoads(network, await readRoads(await filesAt(file), context), settings);
}
