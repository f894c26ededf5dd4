const [CLEAR, END, FIRST_FREE, CODES] = [256, 257, 258, 4096];

/**
 * TIFF 6.0, section 13. geotiff.js builds an array for each code, which takes minutes on a national
 * height model. Here a code is a stretch of what has been written already.
 */
export function unpackLzw(packed: Uint8Array, mostBytes: number): ArrayBuffer {
  const out = new Uint8Array(mostBytes);
  const [starts, lengths] = [new Uint32Array(CODES), new Uint32Array(CODES)];
  let [written, free, lastLength] = [0, FIRST_FREE, 0];
  let [at, held, heldBits] = [0, 0, 0];
  while (written < mostBytes) {
    const codeBits = Math.min(12, 32 - Math.clz32(free + (lastLength > 0 ? 1 : 0)));
    for (; heldBits < codeBits && at < packed.length; heldBits += 8)
      held = (held << 8) | packed[at++];
    if (heldBits < codeBits) break;
    const code = (held >>> (heldBits -= codeBits)) & ((1 << codeBits) - 1);
    if (code === END) break;
    if (code === CLEAR) {
      [free, lastLength] = [FIRST_FREE, 0];
      continue;
    }
    if (lastLength > 0 && free < CODES) {
      starts[free] = written - lastLength;
      lengths[free++] = lastLength + 1;
    }
    if (code >= free) throw new Error('its compression is broken');
    lastLength = code < CLEAR ? 1 : lengths[code];
    if (code < CLEAR) out[written++] = code;
    else
      for (let from = starts[code], end = from + lastLength; from < end;)
        out[written++] = out[from++];
  }
  return written < mostBytes ? out.buffer.slice(0, written) : out.buffer;
}
