import { z } from 'zod';
import { crossValidationOf } from '../../geostatistics/cross-validation.ts';
import { blend } from '../../geostatistics/gain.ts';
import { byField } from '../../geostatistics/krige.ts';
import type { Prepare } from '../../network/estimator.ts';
import { meanOfSensors } from '../baselines.ts';
import { fitOnce } from '../fit-once.ts';
import { FOLD_MODELS, foldModelProblem } from '../fold-models.ts';
import type { Method, Model } from '../method.ts';
import { choose, mayTryKits } from './choose.ts';
import { explain } from './explain.ts';
import { tunedKriging, tuningSchema, type Tuning } from './tuned-kriging.ts';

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

function blended(tuning: Tuning, { share, model }: Partner): Prepare {
  return (network, targets) =>
    byField(network, tuning.covariance, targets, (_, sites, covariance) => {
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

function autoModel(explanation: string, tuning: Tuning | null, kits: Partner | null): Model {
  return {
    explanation,
    engine: kits?.model.engine ?? null,
    losses: kits?.model.losses ?? [],
    state: { explanation, tuning, kits: kits && { share: kits.share, state: kits.model.state } },
    isLocal: !kits,
    krigesWith: !kits && tuning?.power === 1 && !tuning.correction ? tuning.covariance : undefined,
    prepare: !tuning ? meanOfSensors : kits ? blended(tuning, kits) : tunedKriging(tuning),
  };
}

/** `loadKits` gives the candidate for a blend with kriging, and is called only if that is tried. */
export const autoWith = (loadKits: () => Promise<Method>): Method => ({
  async fit(problem, context) {
    const choice = await choose(problem, mayTryKits(problem) ? await loadKits() : null, context);
    const { tuning, kitsShare: share, heldOut } = choice;
    const kits = share ? { share, model: await fitOnce(await loadKits(), problem, context) } : null;
    return { ...autoModel(explain(crossValidationOf(problem), choice), tuning, kits), heldOut };
  },

  async restore(state, compute) {
    const { explanation, tuning, kits } = stateSchema.parse(state);
    if (!kits) return autoModel(explanation, tuning, null);
    const model = await (await loadKits()).restore(kits.state, compute);
    return autoModel(explanation, tuning, { share: kits.share, model });
  },

  /** If KITS is trained in full. It is often ruled out after its first fold model. */
  async expectedSeconds(problem) {
    const seconds = LEAST_SECONDS + SECONDS_PER_SENSOR * problem.network.sensors.length;
    if (!mayTryKits(problem)) return seconds;
    const kits = await loadKits();
    const foldModel = (await kits.expectedSeconds?.(foldModelProblem(problem, 0))) ?? 0;
    return seconds + FOLD_MODELS * foldModel + ((await kits.expectedSeconds?.(problem)) ?? 0);
  },
});
