import type { EngineStatus } from '../../src-shared/api/engines.ts';
import { messageOf } from '../../src-shared/domain/errors.ts';
import { engineNameSchema, type EngineName } from '../../src-shared/domain/training.ts';
import { installedPath } from '../system/installation.ts';
import { openBackend } from './backends.ts';
import { hasBfloat16, instructionSets } from './kernels/kernel-engine.ts';

const COMPILERS: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'Python 3 and the Visual Studio Build Tools with "Desktop development with C++"',
  darwin: 'the Xcode command line tools (xcode-select --install)',
};
const COMPILER = COMPILERS[process.platform] ?? 'Python 3, make and g++ (build-essential)';
const REINSTALL = 'Install KITS Planner again.';
const CUDA = 'Only an NVIDIA GPU on Linux or Windows gains from it, with CUDA 11.2 and cuDNN 8.1.';

/** An installer's application lies in an archive, where npm can add nothing. */
const IS_ARCHIVED = installedPath().endsWith('.asar');
const script = (name: string): string => `npm run ${name} --prefix "${installedPath()}"`;

const REMEDIES: Record<EngineName, string> = {
  native: IS_ARCHIVED
    ? REINSTALL
    : `It is optional, and trains faster than wasm. Install ${COMPILER}, then run: ${script('install')}`,
  tensorflow: IS_ARCHIVED
    ? `${CUDA} It comes with the npm package of KITS Planner, and not with its installer.`
    : `${CUDA} To fetch its libraries, run: ${script('fetch:tensorflow')}`,
  wasm: REINSTALL,
};

/** Starts and tests the engine. Throws the reason where it cannot run. */
async function describe(name: EngineName): Promise<Pick<EngineStatus, 'detail' | 'remedy'>> {
  if (name === 'tensorflow') {
    return (await openBackend(name)).isOnGpu
      ? { detail: 'Every neural method, on the GPU.', remedy: null }
      : {
          detail: 'It found no GPU, so it runs on the processor, and only when asked for.',
          remedy: CUDA,
        };
  }
  const [fastest] = instructionSets(name);
  if (name === 'wasm') {
    await openBackend(name);
    return { detail: 'Every neural method, on the processor.', remedy: null };
  }
  const instructions = `${fastest} instructions${hasBfloat16(name, fastest) ? ' with bfloat16' : ''}`;
  return { detail: `KITS on the processor, in ${instructions}.`, remedy: null };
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
