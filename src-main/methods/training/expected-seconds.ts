import { MethodNeedsMore, type Problem } from '../method.ts';
import type { Architecture } from './architecture.ts';
import { setUp } from './set-up.ts';

const TIMED_MS = 40;
const TIMED_WINDOWS = 4;
/** Validation and saving, on top of the steps. */
const OVERHEAD = 1.1;

/**
 * Times a few real steps, after one that warms the engine up. The window's process waits for the
 * answer, so the steps are small and the GPU is left alone.
 */
export async function expectedSeconds<Design>(
  architecture: Architecture<Design>,
  problem: Problem,
): Promise<number> {
  const recipe = architecture.recipe(problem);
  const batch = Math.min(recipe.batch, TIMED_WINDOWS);
  const engine = problem.settings.engine === 'wasm' ? 'wasm' : 'native';
  try {
    const { learner, trial } = await setUp(
      { ...architecture, recipe: () => ({ ...recipe, batch }) },
      { ...problem, settings: { ...problem.settings, engine } },
      () => undefined,
    );
    trial(learner);
    const startMs = performance.now();
    let steps = 0;
    do trial(learner, ++steps);
    while (performance.now() - startMs < TIMED_MS);
    const windowSeconds = (performance.now() - startMs) / 1000 / (steps * batch);
    return OVERHEAD * recipe.steps * recipe.batch * windowSeconds;
  } catch (error) {
    if (error instanceof MethodNeedsMore) return 0;
    throw error;
  }
}
