import type { Results } from '../../../src-shared/api/evaluation.ts';
import { covariateNames } from '../../../src-shared/domain/covariates.ts';
import { METHODS } from '../../../src-shared/domain/methods.ts';
import type { ReportProgress } from '../../../src-shared/domain/progress.ts';
import { optimismOf } from '../../../src-shared/domain/runs.ts';
import { groupRuns, trialIdentity } from '../../../src-shared/presentation/run-groups.ts';
import { scoreWarnings } from '../../health/health.ts';
import { holdOutsOf, type HoldOut } from '../../validation/hold-out.ts';
import { fitPredictor, type Predictor } from '../../uncertainty/predictor.ts';
import { makeRun, type RunRequest } from '../../validation/run.ts';
import { twinWarnings } from '../../validation/twin-warnings.ts';
import { MethodNeedsMore } from '../../methods/method.ts';
import { fingerprintOf } from '../../store/store.ts';
import { VERSION } from '../../system/installation.ts';
import type { CallContext } from '../handler.ts';
import { keepData, screeningIdentity, type LoadedData } from '../load-data.ts';
import { finishedCheckpoint, storedPredictor } from '../predictors.ts';
import { hasLearnedFrom } from '../provenance.ts';

type Result = Results['runs'][number];

interface Options {
  /** Takes a run from the project where it holds one that was made in the same way. */
  readonly reuse: boolean;
}

function holdOutFingerprint(data: LoadedData, { trial, seed }: RunRequest): string {
  return fingerprintOf(
    VERSION,
    data.dataChecksum,
    trialIdentity(trial),
    seed,
    ...screeningIdentity(data),
  );
}

function runFingerprint(data: LoadedData, request: RunRequest, context: CallContext): string {
  const checkpoint = request.model && finishedCheckpoint(context.store(), request.model);
  const model = checkpoint && [checkpoint.dataChecksum, checkpoint.createdAt, checkpoint.id];
  return fingerprintOf(holdOutFingerprint(data, request), request.method, model);
}

function storedRun(fingerprint: string, context: CallContext): Result | undefined {
  return context.hasProject ? context.store().runs.list({ fingerprint }).at(-1) : undefined;
}

function unknownSensorWarnings(
  data: LoadedData,
  runs: readonly Result[],
  context: CallContext,
): string[] {
  return [...new Set(runs.flatMap(({ model }) => model ?? []))]
    .filter(
      (name) =>
        hasLearnedFrom(context.store(), finishedCheckpoint(context.store(), name), [], data) ===
        undefined,
    )
    .map(
      (name) =>
        `"${name}" does not record the sensors that it learned from. Its score is honest only if none of them is hidden here.`,
    );
}

async function newRun(
  data: LoadedData,
  request: RunRequest,
  holdOuts: readonly (() => HoldOut)[],
  context: CallContext,
): Promise<Result> {
  const { method, model, seed, trial } = request;
  const fingerprint = runFingerprint(data, request, context);
  const checkpoints = context.hasProject ? context.store().trainingStates(fingerprint) : undefined;
  const scored = model === null ? null : finishedCheckpoint(context.store(), model);
  const predictorOf = ({ problem }: HoldOut, progress: ReportProgress): Promise<Predictor> =>
    scored
      ? storedPredictor(context.store(), scored, trial.training)
      : fitPredictor(method, problem, { ...context, progress, checkpoints });
  const { run: made, detail } = await makeRun(request, holdOuts, predictorOf, context.progress);
  const ids = new Set(made.hidden);
  const hidden = data.network.sensors.filter(({ id }) => ids.has(id));
  const run =
    scored && hasLearnedFrom(context.store(), scored, hidden, data)
      ? { ...made, protocol: 'in-sample' as const }
      : made;
  if (!checkpoints) return { ...run, id: null };
  const store = context.store();
  const id = store.together(() => {
    checkpoints.clear();
    return store.runs.add({
      name: `${model ?? METHODS[method].title}${trial.covariates ? ` with ${covariateNames(trial.covariates)}` : ''}, seed ${seed}`,
      ...keepData(data, context),
      fingerprint,
      summary: run,
      body: detail,
    });
  });
  return { ...run, id };
}

/** Says which of several runs a stage belongs to. */
function numbered(context: CallContext, at: number, count: number): CallContext {
  if (count === 1) return context;
  const suffix = ` (run ${at + 1} of ${count})`;
  return { ...context, progress: (now) => context.progress({ ...now, stage: now.stage + suffix }) };
}

/**
 * Makes the runs in order and stores each as it ends, so that an interruption costs little. Every
 * split is checked first: a bad request changes nothing.
 */
export async function makeRuns(
  data: LoadedData,
  requests: readonly RunRequest[],
  context: CallContext,
  { reuse }: Options,
): Promise<Omit<Results, 'suggestions'>> {
  const splits = new Map(requests.map((request) => [holdOutFingerprint(data, request), request]));
  for (const { trial, seed } of splits.values()) holdOutsOf(data.unscreened, trial, seed);
  const runs: Result[] = [];
  const skipped: Results['skipped'] = [];
  let firstRefusal: MethodNeedsMore | undefined;
  let shared: { fingerprint: string; holdOuts: (() => HoldOut)[] } | undefined;
  const holdOutsFor = (request: RunRequest): (() => HoldOut)[] => {
    const fingerprint = holdOutFingerprint(data, request);
    if (shared?.fingerprint !== fingerprint) {
      shared = { fingerprint, holdOuts: holdOutsOf(data.unscreened, request.trial, request.seed) };
    }
    return shared.holdOuts;
  };
  for (const [at, request] of requests.entries()) {
    const stored = reuse ? storedRun(runFingerprint(data, request, context), context) : undefined;
    const runContext = numbered(context, at, requests.length);
    try {
      runs.push(stored ?? (await newRun(data, request, holdOutsFor(request), runContext)));
    } catch (error) {
      if (!(error instanceof MethodNeedsMore)) throw error;
      firstRefusal ??= error;
      skipped.push({ method: request.method, seed: request.seed, reason: error.message });
    }
  }
  if (runs.length === 0 && firstRefusal) throw firstRefusal;
  return {
    runs,
    summary: groupRuns(runs),
    skipped,
    warnings: [
      ...optimismOf(runs),
      ...twinWarnings(data.network, runs),
      ...scoreWarnings(data.unscreened, runs),
      ...unknownSensorWarnings(data, runs, context),
    ],
  };
}
