import type { Builders } from '../../../engines/choice.ts';
import type { KitsDesign, KitsEngine } from '../../../engines/kits-engine.ts';
import { createKernelEngine, type KernelOptions } from '../../../engines/kernels/kernel-engine.ts';
import { hasKernels } from '../../../engines/kernels/reduced-designs.ts';

export function kitsEngines(design: KitsDesign, options: KernelOptions): Builders<KitsEngine> {
  return {
    kernels: hasKernels(design)
      ? (engine) => createKernelEngine(design, { ...options, engine })
      : null,
    tfjs: async (backend) =>
      (await import('../../../engines/tfjs/tfjs-engine.ts')).createTfjsEngine(design, backend),
  };
}
