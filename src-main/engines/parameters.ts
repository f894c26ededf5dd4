/** The named parts of a flat parameter array, in order. */
export type Shapes = Readonly<Record<string, readonly number[]>>;

const sizeOf = (shape: readonly number[]): number => shape.reduce((a, b) => a * b, 1);

export function parameterCount(shapes: Shapes): number {
  return Object.values(shapes).reduce((count, shape) => count + sizeOf(shape), 0);
}

/** Views of the array, not copies. */
export function partsOf(shapes: Shapes, flat: Float32Array): Record<string, Float32Array> {
  let end = 0;
  return Object.fromEntries(
    Object.entries(shapes).map(([name, shape]) => [
      name,
      flat.subarray(end, (end += sizeOf(shape))),
    ]),
  );
}

/**
 * Draws `NAME.weight` and `NAME.bias` uniformly within ±1/√inputs, as PyTorch starts a linear
 * layer. A weight's last axis is its outputs. Parts with other names start at zero.
 */
export function drawParameters(shapes: Shapes, random: () => number): Float32Array {
  const flat = new Float32Array(parameterCount(shapes));
  for (const [name, part] of Object.entries(partsOf(shapes, flat))) {
    if (!/\.(weight|bias)$/.test(name)) continue;
    const bound = sizeOf(shapes[name.replace(/bias$/, 'weight')].slice(0, -1)) ** -0.5;
    for (let at = 0; at < part.length; at++) part[at] = bound * (2 * random() - 1);
  }
  return flat;
}
