import { randomStream } from '../../numerics/random.ts';
import { kitsShapes, PAPER_DESIGN, type Batch } from '../kits-engine.ts';
import { parameterCount } from '../parameters.ts';
import { engineOnTarget } from './engine-on-target.ts';
import type { KernelLibrary } from './library.ts';

/** Wide enough for every target's widest tile; the nodes and steps leave ragged ends. */
const [WIDTH, NODES, STEPS] = [64, 7, 5];
/** Relative to the size of the plain result. A faulty kernel is wrong by about its whole size. */
const TOLERANCES = { float32: 1e-4, bfloat16: 0.2 };

function trialProblem(): { parameters: Float32Array; batch: Batch } {
  const random = randomStream(1);
  const drawn = (length: number, draw: (at: number) => number): Float32Array =>
    new Float32Array(length).map((_, at) => draw(at));
  const count = parameterCount(kitsShapes(PAPER_DESIGN));
  // Repeating a prime number of draws is far quicker than drawing them all, and as irregular.
  const parameters = new Float32Array(count);
  const some = drawn(1021, () => (random() - 0.5) / 4);
  for (let at = 0; at < count; at += some.length) parameters.set(some.subarray(0, count - at), at);

  const weights = drawn(NODES ** 2, (at) => (at % (NODES + 1) && random() < 0.4 ? random() : 0));
  const mask = Uint8Array.from(drawn(STEPS * NODES, () => Number(random() < 0.6)));
  const input = drawn(mask.length, (at) => mask[at] * (8 * random() - 4));
  const graph = { nodes: NODES, weights };
  return { parameters, batch: { graph, windows: 1, steps: STEPS, input, mask } };
}

/** The outputs and the gradients of one small training step. */
function trialStep(library: KernelLibrary, target: string): Float32Array[] {
  const { parameters, batch } = trialProblem();
  const gradients = new Float32Array(parameters.length);
  const engine = engineOnTarget(library, { target, threads: 1 }, WIDTH);
  return [engine.differentiate(parameters, batch, 1, gradients).secondPass, gradients];
}

function relativeError(found: Float32Array, wanted: Float32Array): number {
  let errors = 0;
  let squares = 0;
  for (let at = 0; at < wanted.length; at++) {
    errors += (found[at] - wanted[at]) ** 2;
    squares += wanted[at] ** 2;
  }
  return Math.sqrt(errors / squares);
}

/**
 * Whether a target computes what the plain code does. Either library is compiled on the user's
 * machine for the user's processor, a pair that no test of ours may have met.
 */
export function passesSelfTest(library: KernelLibrary, target: string): boolean {
  if (target === 'plain') return true;
  const tolerance = TOLERANCES[target.endsWith('bfloat16') ? 'bfloat16' : 'float32'];
  const wanted = trialStep(library, 'plain');
  return trialStep(library, target).every(
    (found, part) => relativeError(found, wanted[part]) < tolerance,
  );
}
