/** Calls a kernel on arrays that lie outside the module's memory, by copying them in and out. */

import { InputError } from '../../../../src-shared/domain/errors.ts';
import { startInstance, type Instance, type KernelName } from './instance.ts';

const ALIGNMENT = 64;
/** Sizes within the module are signed and have 32 bits. */
const MOST_BYTES = 2 ** 31 - 1;

export interface ArrayArgument {
  readonly items: Float32Array | Float64Array | Uint8Array;
  /** A `scratch` array lends only its size. */
  readonly use: 'read' | 'written' | 'changed' | 'scratch';
}

export function tooLarge(
  remedy = 'a shorter window, a smaller batch or fewer features',
): InputError {
  return new InputError(
    'This step needs more memory than the wasm engine can have, which is 4 GB at most.',
    `Choose ${remedy}, or use the native engine, which has no such limit.`,
  );
}

const roomFor = (argument: number | ArrayArgument): number =>
  typeof argument === 'number' ? 0 : Math.ceil(argument.items.byteLength / ALIGNMENT) * ALIGNMENT;

function callOn(
  { exports, memory }: Instance,
  name: KernelName,
  given: readonly (number | ArrayArgument)[],
  bytes: number,
): number {
  let free = exports.reserve(bytes) >>> 0;
  const results: [outside: Uint8Array, inside: Uint8Array][] = [];
  const values = given.map((argument) => {
    if (typeof argument === 'number') return argument;
    const { buffer, byteOffset, byteLength } = argument.items;
    const outside = new Uint8Array(buffer, byteOffset, byteLength);
    // A view of shared memory stays good when that grows.
    const inside = new Uint8Array(memory.buffer, free, byteLength);
    free += roomFor(argument);
    if (argument.use === 'read' || argument.use === 'changed') inside.set(outside);
    if (argument.use === 'written' || argument.use === 'changed') results.push([outside, inside]);
    return inside.byteOffset;
  });
  const result = exports[name](...values);
  for (const [outside, inside] of results) outside.set(inside);
  return result;
}

let instance: Instance | undefined;

/** The module traps where it cannot allocate. The next call then starts a new one. */
export function callKernel(name: KernelName, given: readonly (number | ArrayArgument)[]): number {
  const bytes = given.reduce<number>((total, argument) => total + roomFor(argument), 0);
  if (bytes > MOST_BYTES) throw tooLarge();
  instance ??= startInstance();
  try {
    return callOn(instance, name, given, bytes);
  } catch (error) {
    instance.close();
    instance = undefined;
    const hasTrapped =
      error instanceof WebAssembly.RuntimeError && /unreachable/.test(error.message);
    throw hasTrapped ? tooLarge() : error;
  }
}
