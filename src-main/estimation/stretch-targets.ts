import { InputError } from '../../src-shared/domain/errors.ts';
import type { Area } from '../../src-shared/domain/geography.ts';
import { listed } from '../../src-shared/presentation/words.ts';
import { insideTest } from '../network/area.ts';
import { asItIs, type WithCovariates } from '../network/covariates.ts';
import type { Network } from '../network/network.ts';
import { type DrawnStretch, drawnStretches } from '../network/roads/drawn.ts';
import { linesOf } from '../network/roads/on-roads.ts';
import { classesWith } from '../network/roads/summary.ts';
import { indices } from '../numerics/statistics.ts';
import type { Targets } from './targets.ts';

export interface StretchTargets extends Targets {
  /** All the network's, and the index among them of each target. */
  readonly stretches: readonly DrawnStretch[];
  readonly cells: readonly number[];
}

function classWarnings(network: Network, stretches: readonly DrawnStretch[]): string[] {
  const roads = linesOf(network);
  if (!roads) return [];
  const sites = stretches.map(({ site }) => site);
  const [mapped, sensed] = [sites, network.sensors].map((some) => classesWith(roads, some));
  const unsensed = [...mapped.difference(sensed)].map((name) => `"${name}"`);
  return [
    unsensed.length > 0 &&
      `No sensor is on a road of the class ${listed(unsensed, 4)}, so those stretches are flagged as extrapolated.`,
    sensed.size > 1 &&
      !network.covariates?.length &&
      'The sensors are on roads of several classes. Choose road_class as a covariate to tell those apart.',
  ].flatMap((warning) => warning || []);
}

/** Every stretch of road, or those with their middles in an area. */
export function stretchTargets(
  network: Network,
  area: Area | null,
  withCovariates: WithCovariates = asItIs,
): StretchTargets {
  const stretches = drawnStretches(network);
  if (stretches.length === 0) {
    throw new InputError(
      'These data have no roads to estimate along.',
      'Give road lines with --roads, or edges between sites that have positions.',
    );
  }
  const isInside = area?.length ? insideTest(area) : () => true;
  const cells = indices(stretches.length).filter((at) => isInside(stretches[at].site.position));
  if (cells.length === 0)
    throw new InputError('No road lies inside the area.', 'Choose an area over the roads.');
  const chosen = cells.map((cell) => stretches[cell]);
  return {
    stretches,
    cells,
    count: cells.length,
    sites: (start, end) => chosen.slice(start, end).map(({ site }) => withCovariates(site)),
    warnings: classWarnings(network, chosen),
  };
}
