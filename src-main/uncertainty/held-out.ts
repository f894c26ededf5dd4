import type { MethodName } from '../../src-shared/domain/methods.ts';
import { gainOf } from '../geostatistics/gain.ts';
import { errorsOf, crossValidate, crossValidationOf } from '../geostatistics/cross-validation.ts';
import { foldModelEstimates } from '../methods/fold-models.ts';
import type { FitContext, Problem } from '../methods/method.ts';
import { fitMethod } from '../methods/registry.ts';

/** scored row × sensor over the problem's cross-validation: errors like those at a site never seen. */
export async function heldOutErrors(
  method: MethodName,
  problem: Problem,
  context: FitContext,
): Promise<Float32Array> {
  const crossValidation = crossValidationOf(problem);
  const model = await fitMethod(method, problem, context);
  if ('heldOut' in model && model.heldOut instanceof Float32Array) {
    return errorsOf(crossValidation, model.heldOut);
  }
  const unseen = model.engine && (await foldModelEstimates(method, problem, 0, context));
  if (!unseen) return errorsOf(crossValidation, crossValidate(crossValidation, model.prepare));
  // A third of the sensors is too few for a distribution, but enough for a comparison with kriging.
  const kriged = crossValidate(
    crossValidation,
    (await fitMethod('kriging', problem, context)).prepare,
  );
  const { before, after } = gainOf(crossValidation, kriged, unseen);
  if (!(before > 0)) return errorsOf(crossValidation, unseen);
  return errorsOf(crossValidation, kriged).map((error) => (error * after) / before);
}
