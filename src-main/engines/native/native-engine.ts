import { availableParallelism } from 'node:os';
import { InputError } from '../../../src-shared/errors.ts';
import type { Precision } from '../../../src-shared/training.ts';
import type { KitsDesign, KitsEngine } from '../kits-engine.ts';
import { loadAddon, type AdamStep, type Kernels, type MatMul } from './addon.ts';
import { engineOnTarget } from './engine-on-target.ts';
import { reducedTo } from './reduced-designs.ts';
import { passesSelfTest } from './self-test.ts';

export interface NativeOptions {
  /** Every core, if left out. The result does not depend on it. */
  readonly threads?: number;
  /** One of `nativeInstructionSets()`; the fastest, if left out. */
  readonly instructionSet?: string;
}

export interface EngineOptions extends NativeOptions {
  /** Of the layers' products in training, where the processor has it. `forward` has 32 bits. */
  readonly precision?: Precision;
}

const CORES = availableParallelism();
const verdicts = new Map<string, boolean>();

function isSound(target: string): boolean {
  const addon = loadAddon();
  const verdict =
    verdicts.get(target) ?? (addon.targets.includes(target) && passesSelfTest(addon, target));
  verdicts.set(target, verdict);
  return verdict;
}

export function hasNativeEngine(): boolean {
  try {
    return loadAddon().targets.length > 0;
  } catch {
    return false;
  }
}

const offeredSets = (): string[] => loadAddon().targets.filter((name) => !name.includes('-'));

/** Those that run here and pass the self-test, fastest first. Throws where the addon is absent. */
export function nativeInstructionSets(): string[] {
  return offeredSets().filter(isSound);
}

export function hasBfloat16(instructionSet: string): boolean {
  return isSound(`${instructionSet}-bfloat16`);
}

function kernelsFor({ threads = CORES, instructionSet }: NativeOptions): Kernels {
  const target = offeredSets().find((name) => (instructionSet ?? name) === name && isSound(name));
  if (target) return { target, threads };
  throw new InputError(
    `The native engine cannot use "${instructionSet}" on this processor.`,
    `Choose one of ${nativeInstructionSets().join(', ')}.`,
  );
}

/** For a design that `isNativeDesign`. Throws the reason where the addon is absent. */
export function createNativeEngine(design: KitsDesign, options: EngineOptions = {}): KitsEngine {
  const kernels = kernelsFor(options);
  const isRounded = options.precision === 'bfloat16' && hasBfloat16(kernels.target);
  const training = isRounded ? { ...kernels, target: `${kernels.target}-bfloat16` } : kernels;
  return reducedTo(design, {
    ...engineOnTarget(loadAddon(), training, design.features),
    forward: engineOnTarget(loadAddon(), kernels, design.features).forward,
  });
}

export function nativeMatMul(product: MatMul, options: NativeOptions = {}): void {
  loadAddon().matMul(kernelsFor(options), product);
}

/** Returns the gradient's norm before clipping, and changes nothing if that is not finite. */
export function nativeAdam(step: AdamStep, options: NativeOptions = {}): number {
  return loadAddon().adam(kernelsFor(options), { ...step, count: step.parameters.length });
}
