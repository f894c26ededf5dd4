import { foldOf, selectSensors, wholeSeries, type Network } from '../../../network/network.ts';
import { excerptOf } from '../../../network/sample.ts';
import { randomStream, shuffled } from '../../../numerics/random.ts';
import type { Transform } from '../../../network/transform.ts';
import { indices } from '../../../numerics/statistics.ts';
import { chunksOf, lengthOf, stepsOf, type Period } from '../../../network/steps.ts';
import type { Problem } from '../../method.ts';
import type { Reach } from './architecture.ts';
import { estimatorOf, type Trained } from './estimator.ts';
import { mostSensors } from './partitions.ts';
import type { Recipe } from './recipe.ts';

/** Validation may read this share of the time steps that training does, at a fraction of the cost. */
const SHARE_OF_TRAINING = 0.15;
const FOLDS = 4;
const BLOCK_STEPS = 48;

/** Blocks spread evenly over the period, of about so many steps in all. */
function thinned(period: Period, steps: number): Period {
  const blocks = chunksOf(period, BLOCK_STEPS);
  const count = Math.ceil(blocks.length * Math.min(1, steps / lengthOf(period)));
  return indices(count).map((at) => blocks[Math.floor(((at + 0.5) * blocks.length) / count)]);
}

/** Pairs of the sensors to estimate from and the sensors to score on. */
function splitsOf(
  problem: Problem,
  recipe: Recipe,
  reach: Reach,
): [seen: Network, scored: Network][] {
  const { network, paperValidation, missingRatio, seed } = problem;
  const sensors = network.sensors.length;
  const size = mostSensors(recipe.patchNodes, missingRatio);
  const folds = paperValidation ? 1 : Math.min(FOLDS, sensors);
  const graphs = recipe.strategy === 'single' ? sensors : folds * Math.ceil(sensors / size);
  const trained = (recipe.steps * recipe.batch * recipe.window) / recipe.validations;
  const overlap = reach.steps ? reach.steps / (reach.steps - reach.before - reach.after) : 1;
  const period = thinned(problem.validation, (SHARE_OF_TRAINING * trained) / graphs / overlap);
  const excerpt = excerptOf(network, stepsOf(period));
  if (paperValidation) return [[excerpt, excerptOf(paperValidation, stepsOf(period))]];

  const places = recipe.strategy === 'transductive' ? problem.targets : [];
  const order = shuffled(randomStream(seed), indices(sensors));
  return indices(folds).map((fold) => {
    const hidden = order.filter((_, rank) => rank % folds === fold);
    return [foldOf({ ...excerpt, places }, hidden).visible, selectSensors(excerpt, hidden)];
  });
}

/**
 * Gives the mean absolute error in the validation period, or null where nothing can be scored. It
 * hides the observed sensors in turn; only the paper protocol scores the truly hidden ones.
 */
export function validatorOf(
  problem: Problem,
  recipe: Recipe,
  trained: Trained,
  transform: Transform,
): () => number | null {
  if (lengthOf(problem.validation) === 0) return () => null;
  const trials = splitsOf(problem, recipe, trained.reach).map(([seen, scored]) => ({
    estimate: estimatorOf(trained, seen, transform, scored.sensors),
    scored,
  }));
  return () => {
    let [errors, cells] = [0, 0];
    for (const { estimate, scored } of trials) {
      estimate(wholeSeries(scored)).forEach((value, at) => {
        const error = Math.abs(value - scored.values[at]);
        if (Number.isNaN(error)) return;
        errors += error;
        cells++;
      });
    }
    return cells > 0 ? errors / cells : null;
  };
}
