import type { FittedCovariance } from '../geostatistics/covariance.ts';
import { fitCovariance } from '../geostatistics/fit-covariance.ts';
import type { FitContext, Method, Model, Problem } from './method.ts';

/** `auto`, the intervals and a comparison share what they fit to a problem. */
const models = new WeakMap<Problem, Map<Method, Model>>();
const covariances = new WeakMap<Problem, FittedCovariance>();

export async function fitOnce(
  method: Method,
  problem: Problem,
  context: FitContext,
): Promise<Model> {
  const fitted = models.get(problem) ?? new Map<Method, Model>();
  models.set(problem, fitted);
  const model = fitted.get(method) ?? (await method.fit(problem, context));
  fitted.set(method, model);
  return model;
}

export function covarianceOf(problem: Problem, { progress }: FitContext): FittedCovariance {
  if (!covariances.has(problem)) progress({ stage: 'Fitting the covariance', done: 0, total: 1 });
  const fitted = covariances.get(problem) ?? fitCovariance(problem.network, problem.training);
  covariances.set(problem, fitted);
  return fitted;
}
