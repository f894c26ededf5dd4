import { fastestKernels } from '../../../engines/kernels/kernel-engine.ts';
import { MethodNeedsMore, type Problem } from '../../method.ts';
import type { Architecture } from './architecture.ts';
import { setUp } from './set-up.ts';

const [FEWEST_REPEATS, TIMED_MS] = [2, 80];
const TIMED_WINDOWS = 4;
/** Validation and saving, on top of the steps. */
const OVERHEAD = 1.1;

/** Repeats some work for so long and takes the fastest, which other programs disturbed least. */
export function fastestMs(work: () => void, timedMs: number): number {
  const endMs = performance.now() + timedMs;
  let bestMs = Infinity;
  for (let repeat = 0; repeat < FEWEST_REPEATS || performance.now() < endMs; repeat++) {
    const startMs = performance.now();
    work();
    bestMs = Math.min(bestMs, performance.now() - startMs);
  }
  return bestMs;
}

/** The window's other calls wait for this, so the timed step is small and leaves the GPU alone. */
export async function expectedSeconds<Design>(
  architecture: Architecture<Design>,
  problem: Problem,
): Promise<number> {
  const recipe = architecture.recipe(problem);
  const batch = Math.min(recipe.batch, TIMED_WINDOWS);
  const engine = problem.settings.engine === 'wasm' ? 'wasm' : fastestKernels();
  try {
    const { learner, trial } = await setUp(
      { ...architecture, recipe: () => ({ ...recipe, batch }) },
      { ...problem, settings: { ...problem.settings, engine } },
      () => undefined,
    );
    const windowSeconds = fastestMs(() => trial(learner), TIMED_MS) / 1000 / batch;
    return OVERHEAD * recipe.steps * recipe.batch * windowSeconds;
  } catch (error) {
    if (error instanceof MethodNeedsMore) return 0;
    throw error;
  }
}
