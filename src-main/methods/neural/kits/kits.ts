import { kitsShapes, type KitsEngine } from '../../../engines/kits-engine.ts';
import { drawParameters } from '../../../engines/parameters.ts';
import type { Architecture, Learner } from '../training/architecture.ts';
import { neuralMethod } from '../training/neural-method.ts';
import { kitsEngines } from './engines.ts';
import { kitsRecipe, kitsSettings, kitsSettingsSchema, type KitsSettings } from './presets.ts';

const CONVOLUTIONS = 3;

export function learnerOn(engine: KitsEngine, { cycleWeight }: KitsSettings): Learner {
  return {
    engine: engine.name,
    cellsAtOnce: engine.cellsAtOnce,
    estimate: engine.forward,
    differentiate: (parameters, sample, gradients) =>
      engine.differentiate(parameters, sample, cycleWeight, gradients).loss,
  };
}

/** KITS: inductive spatio-temporal kriging with increment training (Xu et al., AAAI 2025). */
export const kitsArchitecture: Architecture<KitsSettings> = {
  name: 'kits',
  designSchema: kitsSettingsSchema,
  hasPassiveTargets: true,
  recipe: kitsRecipe,
  design: ({ settings }) => kitsSettings(settings),
  reach: ({ span }) => ({ steps: null, before: CONVOLUTIONS * span, after: CONVOLUTIONS * span }),
  initialParameters: (design, random) => drawParameters(kitsShapes(design), random),
  builders(design, threads) {
    const { kernels, tfjs } = kitsEngines(design, { threads, precision: design.precision });
    return {
      kernels: kernels && ((engine) => learnerOn(kernels(engine), design)),
      tfjs: async (backend) => learnerOn(await tfjs(backend), design),
    };
  },
};

export const kits = neuralMethod(kitsArchitecture);
