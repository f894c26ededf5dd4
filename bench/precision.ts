import { trialSchema } from '../src-shared/domain/runs.ts';
import { precisionSchema, type Precision } from '../src-shared/domain/training.ts';
import { holdOutOf } from '../src-main/validation/hold-out.ts';
import { Scorer } from '../src-main/validation/score.ts';
import { kits } from '../src-main/methods/neural/kits/kits.ts';
import type { Network } from '../src-main/network/network.ts';
import { deviation, mean } from '../src-main/numerics/statistics.ts';
import { QUIETLY, type Figure } from './measure.ts';
import { loadSet, SETS, type SetName } from './shared-sets.ts';

const TRAINING_SEEDS = [1, 2, 3];

/** The quick preset's error with each training seed, on the same hidden sensors. */
async function errorsIn(precision: Precision, set: SetName, network: Network): Promise<number[]> {
  const training = { preset: 'quick', overrides: { precision } };
  const holdOut = holdOutOf(
    network,
    trialSchema.parse({ testMonths: SETS[set].testMonths, training }),
    1,
  );
  const errors: number[] = [];
  for (const seed of TRAINING_SEEDS) {
    const model = await kits.fit({ ...holdOut.problem, seed }, QUIETLY);
    const estimator = model.prepare(holdOut.problem.network, holdOut.hidden.sensors);
    const series: Parameters<Scorer['add']>[1] = (range) => {
      const estimate = estimator(range);
      return { estimate, lower: estimate, upper: estimate, exceedance: null };
    };
    errors.push(new Scorer().add(holdOut, series, () => undefined).score().metrics.mae ?? NaN);
  }
  return errors;
}

/** bfloat16 is the default only while it moves the error by less than training seeds do. */
export async function measure(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const set of ['aqi36', 'nrel-al', 'metr-la-week'] as const) {
    const network = await loadSet(set);
    for (const precision of precisionSchema.options) {
      const errors = await errorsIn(precision, set, network);
      figures.push(
        { name: `${set}: mean error of quick KITS in ${precision}`, value: mean(errors), unit: '' },
        {
          name: `${set}: its deviation over three training seeds`,
          value: deviation(errors, 1),
          unit: '',
        },
      );
    }
  }
  return figures;
}
