import { InputError } from '../../../src-shared/domain/errors.ts';
import { placeOnRoads } from '../../import/roads/place-on-roads.ts';
import { linesOf } from '../../network/roads/on-roads.ts';
import type { Dataset } from '../../store/datasets.ts';

/** The dataset with one sensor on the other carriageway, or back on its first. */
export function withSensorMoved(dataset: Dataset, id: string): Dataset {
  const { network, settings } = dataset;
  const roads = linesOf(network);
  if (!roads) throw new InputError('The dataset has no road lines.', 'Import it with its roads.');
  const moved = new Set(network.sensors.flatMap((site) => (site.road?.isMoved ? site.id : [])));
  const otherCarriageway = [...moved.symmetricDifference(new Set([id]))];
  const { directionColumn } = roads;
  return {
    ...dataset,
    network: placeOnRoads(network, roads.lines, { directionColumn, otherCarriageway }),
    settings: settings && { ...settings, otherCarriageway },
  };
}
