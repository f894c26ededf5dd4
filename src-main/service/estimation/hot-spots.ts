/** A map smooths over a sensor that has always differed from its neighbours, and must say so. */

import { cellAt } from '../../../src-shared/domain/raster.ts';
import { figure, plainNumber } from '../../../src-shared/presentation/words.ts';
import type { EstimateBlock } from '../../estimation/blocks.ts';
import type { MapTargets } from '../../estimation/maps.ts';
import type { Targets } from '../../estimation/targets.ts';
import { findingsIn } from '../../health/screen.ts';
import type { StepRange } from '../../network/steps.ts';
import { meanOfKnown } from '../../numerics/statistics.ts';
import type { Estimates } from '../../uncertainty/target-estimator.ts';
import type { LoadedData } from '../load-data.ts';

const MOST_NAMED = 5;

interface HotSpot {
  readonly sensor: number;
  readonly cell: number;
  readonly target: number;
}

function hotSpotsOn({ unscreened }: LoadedData, targets: Targets | MapTargets): HotSpot[] {
  if (!('grid' in targets)) return [];
  return findingsIn(unscreened).flatMap(({ kind, sensor }) => {
    const { position } = unscreened.sensors[sensor];
    const cell = kind === 'different' && position ? cellAt(targets.grid, position) : null;
    const target = cell === null ? -1 : targets.cells.indexOf(cell);
    return cell === null || target < 0 ? [] : { sensor, cell, target };
  });
}

/** Compares maps with their hot spots. A cell in which one reads over the limit is over it for certain. */
export class HotSpotTally {
  readonly #data: LoadedData;
  readonly #limit: number;
  readonly #spots: readonly HotSpot[];
  readonly #sentences = new Map<number, string>();

  constructor(data: LoadedData, targets: Targets | MapTargets, limit: number | null) {
    [this.#data, this.#limit, this.#spots] = [data, limit ?? Infinity, hotSpotsOn(data, targets)];
  }

  get sentences(): string[] {
    return [...this.#sentences.values()].slice(0, MOST_NAMED);
  }

  addMap(map: Estimates, range: StepRange): this {
    for (const { sensor, cell } of this.#spots) this.#add(sensor, range, map, cell);
    return this;
  }

  addBlock(block: EstimateBlock): EstimateBlock {
    const { firstTarget, sites, range, estimates } = block;
    const rows = estimates.estimate.length / sites.length;
    for (const { sensor, target } of this.#spots) {
      const column = target - firstTarget;
      for (let row = 0; row < rows && column >= 0 && column < sites.length; row++) {
        const own = rows === 1 ? range : { start: range.start + row, end: range.start + row + 1 };
        this.#add(sensor, own, estimates, row * sites.length + column);
      }
    }
    return block;
  }

  #add(sensor: number, { start, end }: StepRange, layers: Estimates, at: number): void {
    const { sensors, values, unit } = this.#data.network;
    const reading = meanOfKnown(
      new Float32Array(end - start).map(
        (_, step) => values[(start + step) * sensors.length + sensor],
      ),
    );
    const [estimate, isOver] = [layers.estimate[at], reading > this.#limit];
    if (isOver && layers.exceedance && !Number.isNaN(estimate)) layers.exceedance[at] = 1;
    const isMissed =
      reading < layers.lower[at] ||
      reading > layers.upper[at] ||
      (isOver && estimate <= this.#limit);
    if (!isMissed || this.#sentences.has(sensor)) return;
    const over = isOver
      ? ` It is kept, and its cell counts as over the limit of ${plainNumber(this.#limit)}.`
      : '';
    this.#sentences.set(
      sensor,
      `The map does not show ${sensors[sensor].id}, which reads ${figure(reading)}${unit && ` ${unit}`} where the map has ${figure(estimate)} for its cell.${over}`,
    );
  }
}
