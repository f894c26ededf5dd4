import type { JobStatus } from '../../src-shared/api/jobs.ts';
import type { LossPoint, ReportProgress } from '../../src-shared/domain/progress.ts';

export type PacedProgress = NonNullable<JobStatus['progress']>;

const SETTLING_MS = 700;

/**
 * Thins progress to one report an interval, plus each stage's first and last, and adds the time
 * left. `show` also gets the stage's loss curve so far.
 */
export function pacedProgress(
  intervalMs: number,
  show: (progress: PacedProgress, losses: readonly LossPoint[]) => void,
): ReportProgress {
  let current = { stage: '', startMs: 0, startDone: 0, losses: new Array<LossPoint>() };
  let shownMs = -Infinity;
  return ({ stage, done, total, loss }) => {
    const nowMs = performance.now();
    const isNew = stage !== current.stage || done < current.startDone;
    if (isNew) current = { stage, startMs: nowMs, startDone: done, losses: [] };
    if (loss) current.losses.push(loss);
    if (!isNew && !(loss && done >= total) && nowMs - shownMs < intervalMs) return;
    shownMs = nowMs;
    const [spentMs, advanced] = [nowMs - current.startMs, done - current.startDone];
    const isSettled = spentMs > SETTLING_MS && advanced > 0;
    const secondsLeft = isSettled ? (Math.max(0, total - done) * spentMs) / advanced / 1000 : null;
    show({ stage, done, total, secondsLeft }, current.losses);
  };
}
