/** Picks the kernels that run here: the addon's for the `native` engine, or those of `wasm`. */

import { availableParallelism } from 'node:os';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Precision } from '../../../src-shared/domain/training.ts';
import type { KitsDesign, KitsEngine } from '../kits-engine.ts';
import { loadAddon } from './addon.ts';
import { engineOnTarget } from './engine-on-target.ts';
import type { Adam, KernelEngineName, KernelLibrary, Kernels, MatMul } from './library.ts';
import { reducedTo } from './reduced-designs.ts';
import { passesSelfTest } from './self-test.ts';
import { wasmLibrary } from './wasm/library.ts';

export interface KernelOptions {
  /** `fastestKernels()`, if left out. */
  readonly engine?: KernelEngineName;
  /** Every core, if left out. The result does not depend on it. */
  readonly threads?: number;
  /** One of the engine's `instructionSets`; the fastest, if left out. */
  readonly instructionSet?: string;
  /** Of the layers' products in training, where the processor has it. `forward` has 32 bits. */
  readonly precision?: Precision;
}

/** The kernels cut a long window up themselves, and share the pieces among their threads. */
const CELLS_AT_ONCE = 2 ** 19;
const CORES = availableParallelism();
const verdicts = new Map<string, boolean>();

const libraryOf = (engine: KernelEngineName): KernelLibrary =>
  engine === 'native' ? loadAddon() : wasmLibrary;

function isSound(engine: KernelEngineName, target: string): boolean {
  const [library, key] = [libraryOf(engine), `${engine} ${target}`];
  const verdict =
    verdicts.get(key) ?? (library.targets.includes(target) && passesSelfTest(library, target));
  verdicts.set(key, verdict);
  return verdict;
}

export function hasAddon(): boolean {
  try {
    return loadAddon().targets.length > 0;
  } catch {
    return false;
  }
}

const offeredSets = (engine: KernelEngineName): string[] =>
  libraryOf(engine).targets.filter((name) => !name.includes('-'));

/** Those that run here and pass the self-test, fastest first. Throws where the addon is absent. */
export function instructionSets(engine: KernelEngineName): string[] {
  return offeredSets(engine).filter((name) => isSound(engine, name));
}

/** WebAssembly's vectors beat the addon's plain C++, which is all that an old processor runs. */
export function fastestKernels(): KernelEngineName {
  const isVector = (name: string): boolean => name !== 'plain' && isSound('native', name);
  return hasAddon() && offeredSets('native').some(isVector) ? 'native' : 'wasm';
}

export function hasBfloat16(engine: KernelEngineName, instructionSet: string): boolean {
  return isSound(engine, `${instructionSet}-bfloat16`);
}

function kernelsFor(
  engine: KernelEngineName,
  { threads = CORES, instructionSet }: KernelOptions,
): Kernels {
  const target = offeredSets(engine).find(
    (name) => (instructionSet ?? name) === name && isSound(engine, name),
  );
  if (target) return { target, threads };
  throw new InputError(
    `The ${engine} engine cannot use "${instructionSet}" on this processor.`,
    `Choose one of ${instructionSets(engine).join(', ')}.`,
  );
}

/** For a design that `hasKernels`. Throws the reason where the engine cannot run. */
export function createKernelEngine(design: KitsDesign, options: KernelOptions = {}): KitsEngine {
  const { engine = fastestKernels(), precision } = options;
  const [library, kernels] = [libraryOf(engine), kernelsFor(engine, options)];
  const isRounded = precision === 'bfloat16' && hasBfloat16(engine, kernels.target);
  const training = isRounded ? { ...kernels, target: `${kernels.target}-bfloat16` } : kernels;
  return reducedTo(design, {
    name: engine,
    precision: isRounded ? 'bfloat16' : 'float32',
    cellsAtOnce: CELLS_AT_ONCE,
    forward: engineOnTarget(library, kernels, design.features).forward,
    differentiate: engineOnTarget(library, training, design.features).differentiate,
  });
}

export function kernelProduct(options: KernelOptions = {}): (product: MatMul) => void {
  const { engine = fastestKernels() } = options;
  const [library, kernels] = [libraryOf(engine), kernelsFor(engine, options)];
  return (product) => library.matMul(kernels, product);
}

export function kernelAdam(options: KernelOptions = {}): Adam {
  const { engine = fastestKernels() } = options;
  const [library, kernels] = [libraryOf(engine), kernelsFor(engine, options)];
  return (step) => library.adam(kernels, { ...step, count: step.parameters.length });
}
