import { existsSync, readFileSync } from 'node:fs';
import { openBackend } from '../../src-main/engines/backends.ts';
import { kitsShapes, PAPER_DESIGN } from '../../src-main/engines/kits-engine.ts';
import {
  createKernelEngine,
  hasAddon,
  instructionSets,
} from '../../src-main/engines/kernels/kernel-engine.ts';
import { drawParameters } from '../../src-main/engines/parameters.ts';
import { createTfjsEngine } from '../../src-main/engines/tfjs/tfjs-engine.ts';
import { randomNormal, randomStream } from '../../src-main/numerics/random.ts';
import { testNeeding } from '../support/shared-data.ts';

export const tensorflowTest = testNeeding(
  existsSync(process.env.KITS_TFJS_NODE ?? ''),
  'tfjs-node at $KITS_TFJS_NODE',
);

export const addonTest = testNeeding(hasAddon(), 'the addon, and so a C++ compiler');

/** Every build of the kernels that runs here, such as "native avx2", the fastest first. */
export const KERNELS = [...(hasAddon() ? ['native'] : []), 'wasm'].flatMap((engine) =>
  instructionSets(engine).map((instructionSet) => `${engine} ${instructionSet}`),
);

export function kernelOptions(name) {
  const [engine, instructionSet] = name.split(' ');
  return { engine, instructionSet, threads: 1 };
}

/** One of `KERNELS`, or TF.js on its backend `wasm` or `tensorflow`. */
export async function engineNamed(name, design) {
  return name === 'wasm' || name === 'tensorflow'
    ? createTfjsEngine(design, await openBackend(name, 1))
    : createKernelEngine(design, kernelOptions(name));
}

/** One step of the reference implementation in PyTorch. */
export function goldenStep() {
  const file = new URL('../fixtures/kits-step.json', import.meta.url);
  const golden = JSON.parse(readFileSync(file, 'utf8'));
  const design = { ...PAPER_DESIGN, features: golden.width };
  const flat = (parts) =>
    Float32Array.from(Object.keys(kitsShapes(design)).flatMap((name) => parts[name].values));
  const [windows, steps, nodes] = golden.input.shape;
  return {
    design,
    parameters: flat(golden.parameters),
    batch: {
      graph: { nodes, weights: Float32Array.from(golden.adjacency.values) },
      windows,
      steps,
      input: Float32Array.from(golden.input.values),
      mask: Uint8Array.from(golden.mask.values),
    },
    wanted: {
      firstPass: golden.firstPass.values,
      secondPass: golden.secondPass.values,
      gradients: flat(golden.gradients),
      losses: golden.losses,
    },
  };
}

/** A directed graph with gaps in its readings. The parameters are large enough for all to matter. */
export function randomStep(design, { seed = 1, windows, steps, nodes, density = 0.4, read = 0.6 }) {
  const random = randomStream(seed);
  const weights = Float32Array.from({ length: nodes ** 2 }, (_, at) =>
    at % (nodes + 1) && random() < density ? random() : 0,
  );
  const mask = Uint8Array.from({ length: windows * steps * nodes }, () => random() < read);
  const input = Float32Array.from(mask, (isRead) => isRead && randomNormal(random));
  const parameters = drawParameters(kitsShapes(design), random).map((value) => 2 * value);
  return { parameters, batch: { graph: { nodes, weights }, windows, steps, input, mask } };
}

export function stepOn(engine, { parameters, batch }, cycleWeight = 1) {
  const gradients = new Float32Array(parameters.length).fill(NaN);
  return { ...engine.differentiate(parameters, batch, cycleWeight, gradients), gradients };
}

/** NaN where the lengths differ or a value is not a number, which fails any comparison. */
export function largestDifference(found, wanted) {
  if (found.length !== wanted.length) return NaN;
  return [...found].reduce((most, value, at) => Math.max(most, Math.abs(value - wanted[at])), 0);
}

export function relativeError(found, wanted) {
  const norm = (values) => Math.sqrt(values.reduce((total, value) => total + value ** 2, 0));
  return norm(found.map((value, at) => value - wanted[at])) / (norm(wanted) || 1);
}
