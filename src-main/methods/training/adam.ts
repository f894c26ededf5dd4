import type { AdamStep } from '../../engines/native/addon.ts';
import { hasNativeEngine, nativeAdam } from '../../engines/native/native-engine.ts';

export const ADAM = { beta1: 0.9, beta2: 0.999, epsilon: 1e-8 };
const NORM_EPSILON = 1e-6;

/** Returns the gradient's norm before clipping, and changes nothing if that is not finite. */
export type Adam = (step: AdamStep) => number;

/** Adam (Kingma and Ba, 2015) with the gradient's norm clipped. */
export const plainAdam: Adam = (given) => {
  const { parameters, gradients, means, squares, step, rate, beta1, beta2, epsilon } = given;
  let total = 0;
  for (let at = 0; at < gradients.length; at++) total += gradients[at] * gradients[at];
  const norm = Math.sqrt(total);
  if (!Number.isFinite(norm)) return norm;
  const clip = Math.min(1, given.clipNorm / (norm + NORM_EPSILON));
  const [meanBias, squareBias] = [1 - beta1 ** step, 1 - beta2 ** step];
  for (let at = 0; at < gradients.length; at++) {
    const gradient = clip * gradients[at];
    means[at] += (1 - beta1) * (gradient - means[at]);
    squares[at] += (1 - beta2) * (gradient * gradient - squares[at]);
    parameters[at] -=
      (rate * means[at]) / meanBias / (Math.sqrt(squares[at] / squareBias) + epsilon);
  }
  return norm;
};

/** The plain loop would take a fifth of a small batch's time, so the addon's copy comes first. */
export function fastestAdam(threads?: number): Adam {
  return hasNativeEngine() ? (step) => nativeAdam(step, { threads }) : plainAdam;
}
