/** JSON that may hold `Float32Array`s at any depth: for checkpoints and the http host. */

const TAG = '$float32';
const BYTES_PER_CALL = 8192;

/** Node and recent browsers each have a way that is faster than `btoa` and `atob`. */
const native: {
  Buffer?: { copyBytesFrom(view: Float32Array): { toString(encoding: 'base64'): string } };
  Uint8Array: Uint8ArrayConstructor & { fromBase64?(text: string): Uint8Array<ArrayBuffer> };
} = globalThis;

function toBase64(values: Float32Array): string {
  if (native.Buffer) return native.Buffer.copyBytesFrom(values).toString('base64');
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  let text = '';
  for (let at = 0; at < bytes.length; at += BYTES_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + BYTES_PER_CALL));
  }
  return btoa(text);
}

function fromBase64(encoded: string): Float32Array {
  const decoded = native.Uint8Array.fromBase64?.(encoded);
  if (decoded) return new Float32Array(decoded.buffer);
  const text = atob(encoded);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return new Float32Array(bytes.buffer);
}

export function toWire(value: unknown): string {
  return JSON.stringify(value, (_key, item: unknown) =>
    item instanceof Float32Array ? { [TAG]: toBase64(item) } : item,
  );
}

export function fromWire(text: string): unknown {
  return JSON.parse(text, (_key, item: unknown) =>
    typeof item === 'object' && item !== null && TAG in item && typeof item[TAG] === 'string'
      ? fromBase64(item[TAG])
      : item,
  );
}
