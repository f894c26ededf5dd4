import { foldOf, type Fold } from '../network/network.ts';
import { MethodNeedsMore, type FitContext, type Method, type Problem } from './method.ts';
import { fitOnce } from './fit-once.ts';
import { crossValidate, crossValidationOf } from '../geostatistics/cross-validation.ts';

/** Each fold model goes without one of so many parts of the cross-validation's folds. */
export const FOLD_MODELS = 3;

function foldsOf(problem: Problem, part: number): Fold[] {
  return crossValidationOf(problem).folds.filter((_, at) => at % FOLD_MODELS === part);
}

const problems = new WeakMap<Problem, Problem[]>();

/** Kept, so that `auto` and the intervals of KITS train one fold model between them. */
export function foldModelProblem(problem: Problem, part: number): Problem {
  const parts = problems.get(problem) ?? [];
  problems.set(problem, parts);
  if (parts[part]) return parts[part];
  const hidden = foldsOf(problem, part).flatMap(({ columns }) => columns);
  const { visible, targets } = foldOf(problem.network, hidden);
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
 * So a quick copy is trained without some of them, and is tested there. Null where too few remain.
 */
export async function foldModelEstimates(
  method: Method,
  problem: Problem,
  part: number,
  context: FitContext,
): Promise<Float32Array | null> {
  const progress: FitContext['progress'] = ({ stage, done, total }) =>
    context.progress({ stage: `${stage} without some sensors, to test it`, done, total });
  const folds = foldsOf(problem, part);
  if (folds.length === 0) return null;
  try {
    const model = await fitOnce(method, foldModelProblem(problem, part), {
      ...context,
      progress,
    });
    return crossValidate({ ...crossValidationOf(problem), folds }, model.prepare);
  } catch (error) {
    if (error instanceof MethodNeedsMore) return null;
    throw error;
  }
}
