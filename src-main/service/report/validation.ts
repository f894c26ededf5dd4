import type { ReportRequest } from '../../../src-shared/api/report.ts';
import type { Entry } from '../../../src-shared/domain/entries.ts';
import { METHODS, trains, type MethodName } from '../../../src-shared/domain/methods.ts';
import { groupRuns, trialIdentity } from '../../../src-shared/presentation/run-groups.ts';
import { trialSchema, type Run, type Trial } from '../../../src-shared/domain/runs.ts';
import { canHoldOut } from '../../validation/hold-out.ts';
import { type Network } from '../../network/network.ts';
import { indices, mean } from '../../numerics/statistics.ts';
import type { Validation } from '../../report/findings.ts';
import { fittedWith } from '../covariates/choose.ts';
import { makeRuns } from '../evaluation/runs.ts';
import type { CallContext } from '../handler.ts';
import type { LoadedData } from '../load-data.ts';
import { covariateMisfit, predatesCheck } from '../provenance.ts';
import { areTrainedAlike, isTrainedAsAsked, newTraining, type ReportOrder } from './order.ts';

type RunEntry = Entry & Run;

const USUAL_METHODS: readonly MethodName[] = ['auto', 'kriging', 'kits', 'idw', 'mean'];
/** The fewest that give a spread worth printing. */
const USUAL_TRIALS = 3;
const SEEDS_TRIED = 50;

/** From 1 up, passing over those that would hide none of a small network, or nearly all. */
function usualSeeds(network: Network, trial: Trial): number[] {
  const seeds = indices(SEEDS_TRIED).map((seed) => seed + 1);
  return seeds.filter((seed) => canHoldOut(network, trial, seed)).slice(0, USUAL_TRIALS);
}

/** Equal for runs that can stand side by side: how they trained is their own affair. */
const designOf = ({ training, covariates, ...design }: Trial): string => JSON.stringify(design);

/** The latest comparison on these data that fits the request, and an honest one if there is any. */
function storedComparison(
  data: LoadedData,
  request: ReportRequest,
  context: CallContext,
): RunEntry[] {
  const { missingRatio, testMonths } = request;
  const isHiddenAsAsked = (trial: Trial): boolean =>
    missingRatio === undefined ||
    (trial.missingRatio === missingRatio &&
      trial.pattern === 'random' &&
      !trial.folds &&
      !trial.hidden &&
      !trial.region);
  const fits = ({ model, trial }: RunEntry): boolean =>
    model === null &&
    !covariateMisfit(trial.covariates, data.covariates) &&
    isHiddenAsAsked(trial) &&
    isTrainedAsAsked(request, trial.training) &&
    String(testMonths ?? trial.testMonths) === String(trial.testMonths);
  const fitting = context
    .store()
    .runs.list({ dataChecksum: data.dataChecksum })
    .filter((run) => fits(run) && !predatesCheck(context.store(), run, data));
  const latest = fitting.findLast(({ protocol }) => protocol === 'honest') ?? fitting.at(-1);
  return fitting.filter(({ trial }) => latest && designOf(trial) === designOf(latest.trial));
}

/** A method's runs under its latest settings, the latest for each seed. */
function latestOf(runs: readonly RunEntry[], method: MethodName): RunEntry[] {
  const own = runs.filter((run) => run.method === method);
  const alike = own.filter(
    ({ trial }) => trialIdentity(trial) === trialIdentity(own[own.length - 1].trial),
  );
  return [...new Map(alike.map((run) => [run.seed, run])).values()].sort((a, b) => a.seed - b.seed);
}

/** Methods are ranked on the seeds that they all have, where there are any. */
function ranked(runs: readonly Run[]): Validation['groups'] {
  const groups = groupRuns(runs);
  const shared = groups[0].seeds.filter((seed) =>
    groups.every(({ seeds }) => seeds.includes(seed)),
  );
  const counted = runs.filter(({ seed }) => shared.length === 0 || shared.includes(seed));
  const errorOf = (name: MethodName): number =>
    mean(counted.filter(({ method }) => method === name).map(({ mae }) => mae ?? Infinity));
  return groups.sort((a, b) => errorOf(a.method) - errorOf(b.method));
}

/**
 * Reuses the project's runs, and makes those that are lacking. The report stands on its model's
 * method, so that is always compared; without a model, on `auto` if that is, else on the best.
 */
export async function gatherValidation(
  data: LoadedData,
  { request, model }: ReportOrder,
  context: CallContext,
): Promise<Validation | null> {
  const { missingRatio, testMonths } = request;
  const stored = storedComparison(data, request, context);
  const training = newTraining(request);
  const trial = trialSchema.parse({
    ...(stored.at(0)?.trial ?? { missingRatio, testMonths }),
    training,
    ...fittedWith(data),
  });
  const asked =
    request.methods ?? (stored.length > 0 ? stored.map(({ method }) => method) : USUAL_METHODS);
  const methods = [...new Set(model ? [...asked, model.method] : asked)];
  if (model && request.methods?.includes(model.method) === false)
    context.note(
      `${METHODS[model.method].title} is compared too, since the model "${model.name}" uses it.`,
    );
  /** The model's errors are those of its method under its own training. */
  const own = model && trains(model.method) ? model : null;
  const trialFor = (method: MethodName): Trial =>
    own?.method === method ? { ...trial, training: newTraining(request, own.training) } : trial;
  const reusable = stored.filter(
    ({ method, trial: { training } }) =>
      own?.method !== method || areTrainedAlike(training, own.training),
  );
  const seeds =
    request.seeds ??
    (stored.length > 0
      ? [...new Set(stored.map(({ seed }) => seed))]
      : usualSeeds(data.network, trial));
  if (seeds.length === 0) {
    context.note('The report has no validation, since there are too few sensors to hold some out.');
    return null;
  }

  const kept = methods
    .flatMap((method) => latestOf(reusable, method))
    .filter(({ seed }) => seeds.includes(seed));
  const isCovered = (method: MethodName, seed: number): boolean =>
    kept.some((run) => run.method === method && (!request.seeds || run.seed === seed));
  const lacking = seeds.flatMap((seed) =>
    methods
      .filter((method) => !isCovered(method, seed))
      .map((method) => ({
        method,
        seed,
        model: null,
        trial: kept.find((run) => run.method === method)?.trial ?? trialFor(method),
      })),
  );
  const made = await makeRuns(data, lacking, context, { reuse: true });

  const runs = methods.flatMap((method) =>
    [...kept, ...made.runs].filter((run) => run.method === method).sort((a, b) => a.seed - b.seed),
  );
  const groups = ranked(runs);
  const chosen = groups.find(({ method }) => method === (model?.method ?? 'auto')) ?? groups[0];
  return {
    groups,
    chosen,
    runs: runs.flatMap((run) =>
      run.method === chosen.method && run.id !== null
        ? { run, detail: context.store().runs.body(run.id) }
        : [],
    ),
    remarks: [
      ...new Set(
        made.skipped.map(({ method, reason }) => `${METHODS[method].title} did not run. ${reason}`),
      ),
    ],
  };
}
