import { METHODS, type MethodName } from '../../src-shared/domain/methods.ts';
import type { ReportProgress } from '../../src-shared/domain/progress.ts';
import type { Run, RunDetail, Trial } from '../../src-shared/domain/runs.ts';
import type { Model } from '../methods/method.ts';
import type { HoldOut } from './hold-out.ts';
import type { Predictor } from '../uncertainty/predictor.ts';
import { Scorer } from './score.ts';

/** Everything that decides a run on some data. */
export interface RunRequest {
  readonly method: MethodName;
  /** The stored checkpoint to score, if the method is not to be fitted. */
  readonly model: string | null;
  readonly trial: Trial;
  readonly seed: number;
}

const SCORED_INTERVAL = { level: 0.9, limit: null };

/** Gets a predictor for each hold-out, scores them together on the hidden sensors, and times both. */
export async function makeRun(
  request: RunRequest,
  holdOuts: readonly (() => HoldOut)[],
  predictorOf: (holdOut: HoldOut, progress: ReportProgress) => Promise<Predictor>,
  progress: ReportProgress,
): Promise<{ run: Run; detail: RunDetail }> {
  const startMs = performance.now();
  const [scorer, folds] = [new Scorer(holdOuts.length), holdOuts.length];
  const stage = `Scoring ${METHODS[request.method].title}`;
  const scored = async (fold: number): Promise<Model> => {
    const report: ReportProgress =
      folds === 1
        ? progress
        : () => progress({ stage: `${stage} on each fold`, done: fold, total: folds });
    const holdOut = holdOuts[fold]();
    const predictor = await predictorOf(holdOut, report);
    const estimator = predictor.prepare(
      holdOut.problem.network,
      holdOut.hidden.sensors,
      SCORED_INTERVAL,
    );
    scorer.add(holdOut, estimator.series, (done, total) => report({ stage, done, total }));
    return predictor.model;
  };
  const { engine, explanation, losses } = await scored(0);
  for (let fold = 1; fold < folds; fold++) await scored(fold);
  const { metrics, coverage, detail } = scorer.score();
  const run: Run = {
    method: request.method,
    seed: request.seed,
    hidden: detail.sensors.map(({ id }) => id),
    ...metrics,
    coverage90: coverage,
    engine,
    seconds: (performance.now() - startMs) / 1000,
    protocol: request.trial.protocol,
    explanation:
      folds > 1 && request.model === null
        ? `For the first of ${folds} folds: ${explanation}`
        : explanation,
    model: request.model,
    trial: request.trial,
  };
  return { run, detail: { losses: [...losses], ...detail } };
}
