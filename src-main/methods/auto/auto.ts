import { z } from 'zod';
import type { Compute } from '../../../src-shared/domain/training.ts';
import { byCovariance } from '../../geostatistics/krige.ts';
import type { Method, Model } from '../method.ts';
import { mean } from '../baselines.ts';
import { fitMethod, loadMethod } from '../registry.ts';
import { choose, mayTryKits } from './choose.ts';
import { explain } from './explain.ts';
import { blend } from '../../geostatistics/gain.ts';
import { crossValidationOf } from '../../geostatistics/cross-validation.ts';
import { tunedKriging, tuningSchema, type Tuning } from './tuned-kriging.ts';
import { FOLD_MODELS, foldModelProblem } from '../fold-models.ts';

const stateSchema = z.object({
  explanation: z.string(),
  tuning: tuningSchema.nullable(),
  kits: z.object({ share: z.number().gt(0).max(1), state: z.unknown() }).nullable(),
});

interface Partner {
  readonly share: number;
  readonly model: Model;
}

/** All but the training of KITS, as measured on one core. */
const [LEAST_SECONDS, SECONDS_PER_SENSOR] = [3, 0.02];

function blended(tuning: Tuning, { share, model }: Partner): Model['prepare'] {
  return (network, targets) =>
    byCovariance(network, tuning.covariance, targets, (covariance, sites) => {
      const kriged = tunedKriging(tuning)(network, sites);
      // The blend was tested at sensors, which says nothing of a site off their roads.
      if (covariance !== (tuning.covariance.byRoad ?? covariance)) return kriged;
      const learned = model.prepare(network, sites);
      return (range) => {
        const estimates = kriged(range);
        return blend(estimates, learned(range), share).map((value, at) =>
          Number.isNaN(value) ? estimates[at] : value,
        );
      };
    });
}

async function autoModel(
  explanation: string,
  tuning: Tuning | null,
  kits: Partner | null,
  compute: Compute,
): Promise<Model> {
  const plain = await mean.restore(null, compute);
  return {
    explanation,
    engine: kits?.model.engine ?? null,
    losses: kits?.model.losses ?? [],
    state: { explanation, tuning, kits: kits && { share: kits.share, state: kits.model.state } },
    prepare: !tuning ? plain.prepare : kits ? blended(tuning, kits) : tunedKriging(tuning),
  };
}

export const auto: Method = {
  /** The model carries its `heldOut` estimates, from which its intervals are calibrated. */
  async fit(problem, context): Promise<Model & { heldOut: Float32Array }> {
    const choice = await choose(problem, context);
    const { tuning, kitsShare: share, heldOut } = choice;
    const kits = share ? { share, model: await fitMethod('kits', problem, context) } : null;
    const explanation = explain(crossValidationOf(problem), choice);
    return { ...(await autoModel(explanation, tuning, kits, problem.settings)), heldOut };
  },

  async restore(state, compute) {
    const { explanation, tuning, kits } = stateSchema.parse(state);
    if (!kits) return autoModel(explanation, tuning, null, compute);
    const model = await (await loadMethod('kits')).restore(kits.state, compute);
    return autoModel(explanation, tuning, { share: kits.share, model }, compute);
  },

  /** If KITS is trained in full. It is often ruled out after its first fold model. */
  async expectedSeconds(problem) {
    const seconds = LEAST_SECONDS + SECONDS_PER_SENSOR * problem.network.sensors.length;
    if (!mayTryKits(problem)) return seconds;
    const kits = await loadMethod('kits');
    const foldModel = (await kits.expectedSeconds?.(foldModelProblem(problem, 0))) ?? 0;
    return seconds + FOLD_MODELS * foldModel + ((await kits.expectedSeconds?.(problem)) ?? 0);
  },
};
