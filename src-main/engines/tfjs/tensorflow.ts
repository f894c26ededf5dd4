import { existsSync } from 'node:fs';
import util from 'node:util';
import { messageOf } from '../../../src-shared/domain/errors.ts';
import { installedPath, requireModule } from '../../system/installation.ts';
import { selfTest, type Backend } from './backend.ts';
import { tf } from './tf.ts';

const PACKAGE = '@tensorflow/tfjs-node-gpu';
/** Where build/fetch-tensorflow.js puts it. */
const FETCHED = installedPath('.cache/tensorflow/node_modules', PACKAGE);

function load(): void {
  const source = process.env.KITS_TFJS_NODE || (existsSync(FETCHED) ? FETCHED : PACKAGE);
  try {
    requireModule.resolve(source);
  } catch (error) {
    throw new Error(`${source} is not installed.`, { cause: error });
  }
  // The package calls these two, which Node 23 removed.
  Object.assign(util, {
    isArray: Array.isArray,
    isNullOrUndefined: (value: unknown) => value === null || value === undefined,
  });
  process.env.TF_CPP_MIN_LOG_LEVEL ??= '3';
  // Otherwise TensorFlow takes all of the GPU's memory at once, the display's share too.
  process.env.TF_FORCE_GPU_ALLOW_GROWTH ??= 'true';
  try {
    requireModule(source);
  } catch (error) {
    throw new Error(`It does not load: ${messageOf(error).split('\n')[0].trim()}`, {
      cause: error,
    });
  }
}

async function start(): Promise<Backend> {
  load();
  if (!(await tf.setBackend('tensorflow'))) throw new Error('TensorFlow did not start.');
  const isOnGpu = Reflect.get(tf.backend(), 'isUsingGpuDevice') === true;
  const backend: Backend = { name: 'tensorflow', isOnGpu, cellsAtOnce: 2 ** 14 };
  selfTest(backend);
  return backend;
}

let started: Promise<Backend> | undefined;

/** Throws the reason where it cannot run. The binding can be loaded only once in a process. */
export function openTensorflow(): Promise<Backend> {
  return (started ??= start());
}
