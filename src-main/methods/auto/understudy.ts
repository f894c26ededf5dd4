import type { MethodName } from '../../../src-shared/methods.ts';
import { MethodNeedsMore, type FitContext, type Problem } from '../method.ts';
import { fitMethod } from '../registry.ts';
import { hiddenInTurn, hide, rehearsalOf, type Fold } from './rehearsal.ts';

/** Each understudy goes without one of so many parts of the rehearsal's folds. */
export const UNDERSTUDIES = 3;

function foldsOf(problem: Problem, part: number): Fold[] {
  return rehearsalOf(problem).folds.filter((_, at) => at % UNDERSTUDIES === part);
}

const problems = new WeakMap<Problem, Problem[]>();

/** Kept, so that `auto` and the intervals of KITS train one understudy between them. */
export function understudyProblem(problem: Problem, part: number): Problem {
  const parts = problems.get(problem) ?? [];
  problems.set(problem, parts);
  if (parts[part]) return parts[part];
  const { visible, targets } = hide(problem.network, foldsOf(problem, part).flat());
  return (parts[part] = {
    ...problem,
    network: visible,
    targets: [...problem.targets, ...targets],
    settings: { ...problem.settings, preset: 'quick' },
    paperValidation: null,
  });
}

/**
 * A trained network does better at the sensors that it learned from, even while they are hidden.
 * So a quick copy is trained without some of them, and rehearses there. Null where too few remain.
 */
export async function understudyEstimates(
  method: MethodName,
  problem: Problem,
  part: number,
  context: FitContext,
): Promise<Float32Array | null> {
  const progress: FitContext['progress'] = ({ stage, done, total }) =>
    context.progress({ stage: `${stage} without some sensors, to test it`, done, total });
  const folds = foldsOf(problem, part);
  if (folds.length === 0) return null;
  try {
    const model = await fitMethod(method, understudyProblem(problem, part), {
      ...context,
      progress,
    });
    return hiddenInTurn({ ...rehearsalOf(problem), folds }, model.prepare);
  } catch (error) {
    if (error instanceof MethodNeedsMore) return null;
    throw error;
  }
}
