import type { EngineStatus } from '../../src-shared/api/engines.ts';
import { messageOf } from '../../src-shared/errors.ts';
import { engineNameSchema, type EngineName } from '../../src-shared/training.ts';
import { openBackend } from './backends.ts';
import { hasBfloat16, nativeInstructionSets } from './native/native-engine.ts';

const COMPILERS: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'Python 3 and the Visual Studio Build Tools with "Desktop development with C++"',
  darwin: 'the Xcode command line tools (xcode-select --install)',
};

const GPU_REMEDY =
  'Only an NVIDIA GPU on Linux or Windows gains from it. Install the driver, CUDA 11.2 and cuDNN 8.1, then install KITS Planner again with a network connection, which fetches @tensorflow/tfjs-node-gpu.';

const REMEDIES: Record<EngineName, string> = {
  native: `Install ${COMPILERS[process.platform] ?? 'Python 3, make and g++ (build-essential)'}, then install KITS Planner again.`,
  tensorflow: GPU_REMEDY,
  wasm: 'Install KITS Planner again.',
};

/** Starts and tests the engine. Throws the reason where it cannot run. */
async function describe(name: EngineName): Promise<Pick<EngineStatus, 'detail' | 'remedy'>> {
  if (name === 'native') {
    const [fastest] = nativeInstructionSets();
    const instructions = `${fastest} instructions${hasBfloat16(fastest) ? ' with bfloat16' : ''}`;
    return { detail: `KITS on the processor, in ${instructions}.`, remedy: null };
  }
  const { isOnGpu } = await openBackend(name);
  if (name === 'wasm') return { detail: 'Every neural method, on the processor.', remedy: null };
  return isOnGpu
    ? { detail: 'Every neural method, on the GPU.', remedy: null }
    : {
        detail: 'It found no GPU, so it runs on the processor, and only when asked for.',
        remedy: GPU_REMEDY,
      };
}

export async function engineStatuses(): Promise<EngineStatus[]> {
  const statuses: EngineStatus[] = [];
  for (const name of engineNameSchema.options) {
    try {
      statuses.push({ name, isAvailable: true, ...(await describe(name)) });
    } catch (error) {
      statuses.push({ name, isAvailable: false, detail: messageOf(error), remedy: REMEDIES[name] });
    }
  }
  return statuses;
}
