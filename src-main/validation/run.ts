import { METHODS, type MethodName } from '../../src-shared/domain/methods.ts';
import type { ReportProgress } from '../../src-shared/domain/progress.ts';
import type { Run, RunDetail, Trial } from '../../src-shared/domain/runs.ts';
import type { HoldOut } from './hold-out.ts';
import type { Predictor } from '../uncertainty/predictor.ts';
import { score } from './score.ts';

/** Everything that decides a run on some data. */
export interface RunRequest {
  readonly method: MethodName;
  /** The stored checkpoint to score, if the method is not to be fitted. */
  readonly model: string | null;
  readonly trial: Trial;
  readonly seed: number;
}

const SCORED_INTERVAL = { level: 0.9, limit: null };

/** Gets a predictor, scores it on the hidden sensors, and times both. */
export async function makeRun(
  request: RunRequest,
  holdOut: HoldOut,
  predictorOf: () => Promise<Predictor>,
  progress: ReportProgress,
): Promise<{ run: Run; detail: RunDetail }> {
  const startMs = performance.now();
  const predictor = await predictorOf();
  const { sensors } = holdOut.hidden;
  const estimator = predictor.prepare(holdOut.problem.network, sensors, SCORED_INTERVAL);
  const stage = `Scoring ${METHODS[request.method].title}`;
  const { metrics, coverage, detail } = score(
    holdOut,
    (range) => estimator.series(range),
    (done, total) => progress({ stage, done, total }),
  );
  const { engine, explanation, losses } = predictor.model;
  const run: Run = {
    method: request.method,
    seed: request.seed,
    hidden: sensors.map(({ id }) => id),
    ...metrics,
    coverage90: coverage,
    engine,
    seconds: (performance.now() - startMs) / 1000,
    protocol: request.trial.protocol,
    explanation,
    model: request.model,
    trial: request.trial,
  };
  return { run, detail: { losses: [...losses], ...detail } };
}
