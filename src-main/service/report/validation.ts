import type { StoredRun } from '../../../src-shared/api/project.ts';
import type { ReportRequest } from '../../../src-shared/api/report.ts';
import { METHODS, type MethodName } from '../../../src-shared/domain/methods.ts';
import { groupRuns, trialIdentity } from '../../../src-shared/presentation/run-groups.ts';
import { trialSchema, type Run, type Trial } from '../../../src-shared/domain/runs.ts';
import { canHoldOut } from '../../validation/hold-out.ts';
import { stepCount, type Network } from '../../network/network.ts';
import { indices, mean } from '../../numerics/statistics.ts';
import type { Validation } from '../../report/findings.ts';
import { makeRuns } from '../evaluation/runs.ts';
import type { CallContext } from '../handler.ts';
import type { LoadedData } from '../load-data.ts';

const USUAL_METHODS: readonly MethodName[] = ['auto', 'kriging', 'kits', 'idw', 'mean'];
/** The fewest that give a spread worth printing. */
const USUAL_TRIALS = 3;
const SEEDS_TRIED = 50;

/** From 1 up, passing over those that would hide none of a small network, or nearly all. */
function usualSeeds(network: Network, trial: Trial): number[] {
  const seeds = indices(stepCount(network) < 2 ? 0 : SEEDS_TRIED).map((seed) => seed + 1);
  return seeds.filter((seed) => canHoldOut(network, trial, seed)).slice(0, USUAL_TRIALS);
}

/** Equal for runs that can stand side by side: how they trained is their own affair. */
const designOf = ({ training, ...design }: Trial): string => JSON.stringify(design);

/** The latest comparison on these data that fits the request, and an honest one if there is any. */
function storedComparison(
  data: LoadedData,
  { missingRatio, testMonths }: ReportRequest,
  context: CallContext,
): StoredRun[] {
  const fits = ({ model, trial }: StoredRun): boolean =>
    model === null &&
    (missingRatio ?? trial.missingRatio) === trial.missingRatio &&
    String(testMonths ?? trial.testMonths) === String(trial.testMonths);
  const fitting = context.store().runs.list({ dataChecksum: data.checksum }).filter(fits);
  const latest = fitting.findLast(({ protocol }) => protocol === 'honest') ?? fitting.at(-1);
  return fitting.filter(({ trial }) => latest && designOf(trial) === designOf(latest.trial));
}

/** A method's runs under its latest settings, the latest for each seed. */
function latestOf(runs: readonly StoredRun[], method: MethodName): StoredRun[] {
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

/** Reuses the project's runs, and makes those that are lacking. `preferred` is chosen if compared. */
export async function gatherValidation(
  data: LoadedData,
  request: ReportRequest,
  preferred: MethodName,
  context: CallContext,
): Promise<Validation | null> {
  const { missingRatio, testMonths, training } = request;
  const stored = storedComparison(data, request, context);
  const trial = trialSchema.parse({
    ...(stored.at(0)?.trial ?? { missingRatio, testMonths }),
    training,
  });
  const methods =
    request.methods ??
    (stored.length > 0 ? [...new Set(stored.map(({ method }) => method))] : USUAL_METHODS);
  const seeds =
    request.seeds ??
    (stored.length > 0
      ? [...new Set(stored.map(({ seed }) => seed))]
      : usualSeeds(data.network, trial));
  if (seeds.length === 0) {
    context.note(
      'The report has no validation, since there are too few sensors or steps to hold some out.',
    );
    return null;
  }

  const kept = methods
    .flatMap((method) => latestOf(stored, method))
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
        trial: kept.find((run) => run.method === method)?.trial ?? trial,
      })),
  );
  const made = await makeRuns(data, lacking, context, { reuse: false });

  const runs = [...kept, ...made.runs];
  const groups = ranked(runs);
  const chosen = groups.find(({ method }) => method === preferred) ?? groups[0];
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
