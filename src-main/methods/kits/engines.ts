import type { Builders } from '../../engines/choice.ts';
import type { KitsDesign, KitsEngine } from '../../engines/kits-engine.ts';
import { createNativeEngine, type EngineOptions } from '../../engines/native/native-engine.ts';
import { isNativeDesign } from '../../engines/native/reduced-designs.ts';

export function kitsEngines(design: KitsDesign, options: EngineOptions): Builders<KitsEngine> {
  return {
    native: isNativeDesign(design) ? () => createNativeEngine(design, options) : null,
    tfjs: async (backend) =>
      (await import('../../engines/tfjs/tfjs-engine.ts')).createTfjsEngine(design, backend),
  };
}
