import { gainOf } from '../geostatistics/gain.ts';
import { errorsOf, crossValidate, crossValidationOf } from '../geostatistics/cross-validation.ts';
import { foldModelEstimates } from '../methods/fold-models.ts';
import type { FitContext, Method, Problem } from '../methods/method.ts';
import { covarianceOf, fitOnce } from '../methods/fit-once.ts';
import { ordinaryKriging } from '../geostatistics/krige.ts';

/** scored row × sensor over the problem's cross-validation: errors like those at a site never seen. */
export async function heldOutErrors(
  method: Method,
  problem: Problem,
  context: FitContext,
): Promise<Float32Array> {
  const crossValidation = crossValidationOf(problem);
  const model = await fitOnce(method, problem, context);
  if (model.heldOut) return errorsOf(crossValidation, model.heldOut);
  const unseen = model.engine && (await foldModelEstimates(method, problem, 0, context));
  if (!unseen) return errorsOf(crossValidation, crossValidate(crossValidation, model.prepare));
  // A third of the sensors is too few for a distribution, but enough for a comparison with kriging.
  const kriged = crossValidate(crossValidation, ordinaryKriging(covarianceOf(problem, context)));
  const { before, after } = gainOf(crossValidation, kriged, unseen);
  if (!(before > 0)) return errorsOf(crossValidation, unseen);
  return errorsOf(crossValidation, kriged).map((error) => (error * after) / before);
}
