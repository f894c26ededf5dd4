import type { MethodName } from '../../../src-shared/methods.ts';
import { gainOf } from '../../methods/auto/gain.ts';
import { errorsOf, hiddenInTurn, rehearsalOf } from '../../methods/auto/rehearsal.ts';
import { understudyEstimates } from '../../methods/auto/understudy.ts';
import type { FitContext, Problem } from '../../methods/method.ts';
import { fitMethod } from '../../methods/registry.ts';

/** scored row × sensor over the problem's rehearsal: errors like those at a site never seen. */
export async function heldOutErrors(
  method: MethodName,
  problem: Problem,
  context: FitContext,
): Promise<Float32Array> {
  const rehearsal = rehearsalOf(problem);
  const model = await fitMethod(method, problem, context);
  if ('heldOut' in model && model.heldOut instanceof Float32Array) {
    return errorsOf(rehearsal, model.heldOut);
  }
  const unseen = model.engine && (await understudyEstimates(method, problem, 0, context));
  if (!unseen) return errorsOf(rehearsal, hiddenInTurn(rehearsal, model.prepare));
  // A third of the sensors is too few for a distribution, but enough for a comparison with kriging.
  const kriged = hiddenInTurn(rehearsal, (await fitMethod('kriging', problem, context)).prepare);
  const { before, after } = gainOf(rehearsal, kriged, unseen);
  if (!(before > 0)) return errorsOf(rehearsal, unseen);
  return errorsOf(rehearsal, kriged).map((error) => (error * after) / before);
}
