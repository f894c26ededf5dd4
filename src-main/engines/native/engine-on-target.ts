import type { Batch, KitsEngine } from '../kits-engine.ts';
import type { Addon, Kernels } from './addon.ts';

const cellsOf = ({ windows, steps, graph }: Batch): number => windows * steps * graph.nodes;

/** The engine on exactly these kernels, without a self-test. */
export function engineOnTarget(addon: Addon, kernels: Kernels, width: number): KitsEngine {
  return {
    name: 'native',
    precision: kernels.target.endsWith('bfloat16') ? 'bfloat16' : 'float32',
    forward(parameters, batch) {
      const firstPass = new Float32Array(cellsOf(batch));
      addon.forward(kernels, { width, parameters, batch, firstPass });
      return firstPass;
    },
    differentiate(parameters, batch, cycleWeight, gradients) {
      const firstPass = new Float32Array(cellsOf(batch));
      const secondPass = new Float32Array(cycleWeight === 0 ? 0 : firstPass.length);
      const cycle = { width, parameters, batch, cycleWeight, firstPass, secondPass, gradients };
      return { loss: addon.differentiate(kernels, cycle), firstPass, secondPass };
    },
  };
}
