import type { KitsEngine } from '../kits-engine.ts';
import { cellCount, type KernelLibrary, type Kernels } from './library.ts';

/** KITS's passes on exactly these kernels, without a self-test. */
export function engineOnTarget(
  library: KernelLibrary,
  kernels: Kernels,
  width: number,
): Pick<KitsEngine, 'forward' | 'differentiate'> {
  return {
    forward(parameters, batch) {
      const firstPass = new Float32Array(cellCount(batch));
      library.forward(kernels, { width, parameters, batch, firstPass });
      return firstPass;
    },
    differentiate(parameters, batch, cycleWeight, gradients) {
      const firstPass = new Float32Array(cellCount(batch));
      const secondPass = new Float32Array(cycleWeight === 0 ? 0 : firstPass.length);
      const cycle = { width, parameters, batch, cycleWeight, firstPass, secondPass, gradients };
      return { loss: library.differentiate(kernels, cycle), firstPass, secondPass };
    },
  };
}
