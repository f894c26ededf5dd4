import { messageOf } from '../../../../src-shared/domain/errors.ts';
import { chooseEngines, type Builders, type EngineRequest } from '../../../engines/choice.ts';
import type { Learner } from './architecture.ts';

const LONGEST_REASON = 300;

/**
 * A learner on the best engine. If the GPU fails or runs out of memory, the same call is made again
 * on the processor: the parameters are not on the device, so no step is lost.
 */
export async function openLearner(
  builders: Builders<Learner>,
  request: EngineRequest<Learner>,
): Promise<Learner> {
  const [first, standby] = await chooseEngines(builders, request);
  if (!standby) return first;
  let current = first;
  const attempt = <Result>(work: (learner: Learner) => Result): Result => {
    if (current === standby) return work(standby);
    try {
      return work(first);
    } catch (error) {
      const reason = messageOf(error).replaceAll(/\s+/g, ' ').slice(0, LONGEST_REASON);
      request.note(
        `The ${first.engine} engine failed, so the ${standby.engine} engine goes on from where it was. It said: ${reason}`,
      );
      current = standby;
      return work(standby);
    }
  };
  return {
    get engine() {
      return current.engine;
    },
    get cellsAtOnce() {
      return current.cellsAtOnce;
    },
    estimate: (...given) => attempt((learner) => learner.estimate(...given)),
    differentiate: (...given) => attempt((learner) => learner.differentiate(...given)),
  };
}
