/** The kernels as WebAssembly, behind the addon's interface. The other end is exports.cc. */

import { kitsShapes, PAPER_DESIGN } from '../../kits-engine.ts';
import { parameterCount } from '../../parameters.ts';
import {
  cellCount,
  WIDTH_UNIT,
  type Kernels,
  type KernelLibrary,
  type Operand,
  type Pass,
} from '../library.ts';
import { callKernel, tooLarge, type ArrayArgument } from './call.ts';

const TARGETS = ['simd128', 'plain'];
const NULL = 0;

/** Each thread is a worker with a heap of its own, and more than these find no task. */
const MOST_THREADS = 64;
/** What the threads' workspaces may take together, of the module's 4 GB. */
const WORKSPACE_BYTES = 2 ** 31 - 1;
/** Estimates are made in spans of at least this many steps, and of more only on small graphs. */
const SPAN_STEPS = 32;

type Arguments = (number | ArrayArgument)[];

function array(
  name: string,
  items: Float32Array | Uint8Array,
  length: number,
  use: ArrayArgument['use'] = 'read',
): ArrayArgument {
  if (items.length !== length) throw new RangeError(`${name} must be of length ${length}.`);
  return { items, use };
}

function computeOf({ target, threads }: Kernels, workspaceBytes = 0): Arguments {
  if (workspaceBytes > WORKSPACE_BYTES) throw tooLarge('a shorter window or fewer features');
  const fitting = Math.floor(WORKSPACE_BYTES / workspaceBytes);
  return [TARGETS.indexOf(target), Math.min(threads, fitting, MOST_THREADS)];
}

/** A little more than core/views.cc gives a thread that keeps so many layers of so many steps. */
function workspaceBytes({ width, batch }: Pass, layers: number, steps: number): number {
  const [perNode, shared] = [(layers + 1) * steps + 10, 48 * width + 1300];
  return Float32Array.BYTES_PER_ELEMENT * width * (perNode * batch.graph.nodes + shared);
}

function passOf({ width, parameters, batch, firstPass }: Pass, passiveTargets: number): Arguments {
  const { windows, steps, graph, input, mask } = batch;
  if (width % WIDTH_UNIT !== 0) throw new RangeError(`width must be a multiple of ${WIDTH_UNIT}.`);
  if (passiveTargets >= graph.nodes)
    throw new RangeError('passiveTargets must be fewer than the nodes.');
  const count = parameterCount(kitsShapes({ ...PAPER_DESIGN, features: width }));
  return [
    ...[windows, steps, graph.nodes, width, passiveTargets],
    array('parameters', parameters, count),
    array('weights', graph.weights, graph.nodes ** 2),
    array('input', input, cellCount(batch)),
    array('mask', mask, cellCount(batch)),
    array('firstPass', firstPass, cellCount(batch), 'written'),
  ];
}

function stackOf(
  { values, batches, isTransposed }: Operand,
  wanted: number,
  size: number,
): Arguments {
  if (batches !== 1 && batches !== wanted)
    throw new RangeError("batches must be 1 or the product's.");
  return [array('values', values, batches * size), batches, Number(isTransposed)];
}

export const wasmLibrary: KernelLibrary = {
  targets: TARGETS,

  forward(kernels, pass) {
    const { steps, passiveTargets = 0 } = pass.batch;
    const compute = computeOf(kernels, workspaceBytes(pass, 2, Math.min(steps, SPAN_STEPS)));
    callKernel('forward', [...compute, ...passOf(pass, passiveTargets)]);
  },

  differentiate(kernels, cycle) {
    const { batch, cycleWeight, secondPass, gradients, parameters } = cycle;
    const [cells, { labels }] = [cellCount(batch), batch];
    return callKernel('differentiate', [
      ...computeOf(kernels, workspaceBytes(cycle, 8, batch.steps)),
      ...passOf(cycle, 0),
      labels ? array('values', labels.values, cells) : NULL,
      labels ? array('weights', labels.weights, cells) : NULL,
      cycleWeight,
      cycleWeight === 0 ? NULL : array('secondPass', secondPass, cells, 'written'),
      array('gradients', gradients, parameters.length, 'written'),
    ]);
  },

  adam(kernels, step) {
    const { count, rate, beta1, beta2, epsilon, clipNorm } = step;
    return callKernel('adam', [
      ...computeOf(kernels),
      count,
      array('gradients', step.gradients, count),
      array('parameters', step.parameters, count, 'changed'),
      array('means', step.means, count, 'changed'),
      array('squares', step.squares, count, 'changed'),
      ...[step.step, rate, beta1, beta2, epsilon, clipNorm],
    ]);
  },

  matMul(kernels, { batches, rows, columns, depth, left, right, out }) {
    callKernel('matMul', [
      ...computeOf(kernels),
      ...[batches, rows, columns, depth],
      ...stackOf(left, batches, rows * depth),
      ...stackOf(right, batches, depth * columns),
      array('out', out, batches * rows * columns, 'written'),
    ]);
  },
};
