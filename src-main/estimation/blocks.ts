import { availableParallelism } from 'node:os';
import type { ReportProgress } from '../../src-shared/domain/progress.ts';
import { chosenIn } from '../geostatistics/covariates/describe.ts';
import { MOST_TOGETHER } from '../geostatistics/neighbourhoods.ts';
import { attributeOf } from '../network/covariates.ts';
import type { Network } from '../network/network.ts';
import { chunksOf, lengthOf, type StepRange } from '../network/steps.ts';
import { type PointOrArea, pointsIn } from '../uncertainty/areas.ts';
import type { Predictor } from '../uncertainty/predictor.ts';
import type { Question } from '../uncertainty/target-estimator.ts';
import type { GridTargets, Targets } from './targets.ts';
import { inThreads, type MapPart } from './threads.ts';

/** Some of the targets over some of the steps. The estimates are step × site, or one row for a mean. */
export interface EstimateBlock extends MapPart {
  /** The index of `sites[0]` among all the targets. */
  readonly firstTarget: number;
  readonly sites: readonly PointOrArea[];
  readonly range: StepRange;
}

/** Bounds the target × sensor matrices that a method prepares. */
const MOST_PAIRS = 4_000_000;
/** A map is cut finer, so that its threads end together. */
const [MOST_CELLS_OF_A_STEP, MOST_CELLS_OF_A_MEAN] = [12_000, 18_000];
/** Each thread solves the neighbourhoods for itself, and all share one more copy of the readings. */
const [MOST_THREADS, MOST_SHARED_READINGS] = [3, 2 ** 24];
const MOST_TARGETS = 50_000;
const MOST_VALUES = 250_000;
const MOST_STEPS = 2048;

export function sensorsPerTarget({ model }: Predictor, { sensors }: Network): number {
  return Math.min(sensors.length, model.isLocal ? MOST_TOGETHER : Infinity);
}

/** Runs of the targets that are estimated together. */
function runsOf(
  predictor: Predictor,
  network: Network,
  { count, pointsEach = 1 }: Targets,
  most: number,
): StepRange[] {
  const fitting = Math.ceil(MOST_PAIRS / sensorsPerTarget(predictor, network));
  return chunksOf([{ start: 0, end: count }], Math.ceil(Math.min(most, fitting) / pointsEach));
}

function* seriesBlocks(
  predictor: Predictor,
  network: Network,
  targets: Targets,
  question: Question,
): Generator<EstimateBlock> {
  const { range, mean } = question;
  for (const { start, end } of runsOf(predictor, network, targets, MOST_TARGETS)) {
    const sites = targets.sites(start, end);
    const { extrapolated, ...estimator } = predictor.prepare(network, sites, question);
    const stepsAtOnce = mean
      ? Infinity
      : Math.min(MOST_STEPS, Math.ceil(MOST_VALUES / sites.flatMap(pointsIn).length));
    for (const part of chunksOf([range], stepsAtOnce)) {
      const estimates = mean ? estimator.mean(part) : estimator.series(part);
      yield { firstTarget: start, sites, extrapolated, range: part, estimates };
    }
  }
}

/** The blocks are the same however many threads there are, and so is the map. */
function mapBlocks(
  predictor: Predictor,
  network: Network,
  targets: GridTargets,
  question: Question,
): Iterable<EstimateBlock> {
  const { range, mean } = question;
  const most = mean ? MOST_CELLS_OF_A_MEAN : MOST_CELLS_OF_A_STEP;
  const blocks = runsOf(predictor, network, targets, most);
  const sites = blocks.map(({ start, end }) => targets.sites(start, end));
  const covariates = chosenIn(predictor.covariance.byDistance).map(({ name }) => ({
    name,
    values: sites.flat().map((site) => attributeOf(site, name) ?? ''),
  }));
  const job = { network, grid: targets.grid, cells: targets.cells, covariates, question, blocks };
  const helpers = Math.min(MOST_THREADS, predictor.threads ?? availableParallelism()) - 1;
  return inThreads(predictor, job, helpers).map((part, block) => ({
    ...part,
    firstTarget: blocks[block].start,
    sites: sites[block],
    range,
  }));
}

/** Memory stays bounded however many targets and steps there are. */
export function* estimateBlocks(
  predictor: Predictor,
  network: Network,
  targets: Targets | GridTargets,
  question: Question,
  progress: ReportProgress,
): Generator<EstimateBlock> {
  const steps = lengthOf([question.range]);
  // Starting a thread takes as long as a small map, and a neural method has threads of its own.
  const isWorthThreads =
    'grid' in targets &&
    (question.mean || steps === 1) &&
    predictor.model.isLocal &&
    network.values.length <= MOST_SHARED_READINGS &&
    targets.count * sensorsPerTarget(predictor, network) > (steps > 1 ? 1 : 2) * MOST_PAIRS;
  const blocks = isWorthThreads
    ? mapBlocks(predictor, network, targets, question)
    : seriesBlocks(predictor, network, targets, question);
  let done = 0;
  const report = (): void => progress({ stage: 'Estimating', done, total: targets.count * steps });
  report();
  for (const block of blocks) {
    yield block;
    done += block.sites.length * lengthOf([block.range]);
    report();
  }
}
