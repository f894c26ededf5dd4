import { messageOf } from '../../src-shared/domain/errors.ts';
import type { Compute } from '../../src-shared/domain/training.ts';
import { hasNvidiaDriver, openBackend } from './backends.ts';
import { fastestKernels, hasAddon } from './kernels/kernel-engine.ts';
import type { KernelEngineName } from './kernels/library.ts';
import type { Backend } from './tfjs/backend.ts';

/** How to put one model on each kind of engine. */
export interface Builders<Runner> {
  /** Null for a model that the C++ kernels lack. */
  readonly kernels: ((engine: KernelEngineName) => Runner) | null;
  readonly tfjs: (backend: Backend) => Promise<Runner>;
}

export interface EngineRequest<Runner> extends Compute {
  readonly note: (text: string) => void;
  /** A step's work, by which to find the fastest engine. Left out where nothing is trained. */
  readonly trial?: (runner: Runner) => void;
}

/** What the choice needs to know of the machine. */
export interface Machine {
  hasAddon(): boolean;
  fastestKernels(): KernelEngineName;
  hasNvidiaDriver(): boolean;
  openBackend(name: Backend['name'], threads?: number): Promise<Backend>;
}

const THIS_MACHINE: Machine = { hasAddon, fastestKernels, hasNvidiaDriver, openBackend };
const SEE_DOCTOR = '"kits doctor" says what to install.';

async function onProcessor<Runner>(
  builders: Builders<Runner>,
  request: EngineRequest<Runner>,
  machine: Machine,
): Promise<Runner> {
  const { engine, threads, note } = request;
  if (!builders.kernels) {
    if (engine === 'native')
      note('The native engine does not have this model, so it runs on the wasm engine.');
    return builders.tfjs(await machine.openBackend('wasm', threads));
  }
  if (engine !== 'native' && engine !== 'wasm') return builders.kernels(machine.fastestKernels());
  if (engine === 'wasm' || machine.hasAddon()) return builders.kernels(engine);
  note(`The native engine is missing, so the slower wasm engine stands in. ${SEE_DOCTOR}`);
  return builders.kernels('wasm');
}

/** The second run is timed, since the first pays for starting up. */
function millisecondsOf(work: () => void): number {
  work();
  const startMs = performance.now();
  work();
  return performance.now() - startMs;
}

/** The runner to use, and after it the one that takes over if that fails. */
export async function chooseEngines<Runner>(
  builders: Builders<Runner>,
  request: EngineRequest<Runner>,
  machine: Machine = THIS_MACHINE,
): Promise<[Runner] | [Runner, Runner]> {
  const { engine, note, trial } = request;
  const standby = await onProcessor(builders, request, machine);
  const mayGain = engine === 'auto' && (trial || !builders.kernels) && machine.hasNvidiaDriver();
  if (engine !== 'tensorflow' && !mayGain) return [standby];
  try {
    const backend = await machine.openBackend('tensorflow');
    if (engine === 'auto' && !backend.isOnGpu) return [standby];
    const runner = await builders.tfjs(backend);
    const isSlower =
      engine === 'auto' &&
      trial &&
      millisecondsOf(() => trial(runner)) > millisecondsOf(() => trial(standby));
    return isSlower ? [standby] : [runner, standby];
  } catch (error) {
    note(
      `The tensorflow engine cannot run, so another stands in. ${messageOf(error)} ${SEE_DOCTOR}`,
    );
    return [standby];
  }
}
