import type { Position } from 'geojson';

/** A line, and a string of arcs, which is taken as straight between the points that define it. */
const OF_POINTS = [2, 8];
/** Multi-lines, collections, compound curves and multi-curves. */
const OF_PARTS = [5, 7, 9, 11];

/** The lines of a geometry in ISO's well-known binary, without heights. A point or polygon has none. */
export function linesInWkb(bytes: Buffer, start: number): Position[][] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const lines: Position[][] = [];
  let at = start;

  /** False at anything but lines, whose length is not worked out. */
  function readGeometry(): boolean {
    const isLittle = view.getUint8(at) === 1;
    const code = view.getUint32(at + 1, isLittle);
    const [type, axes] = [code % 1000, [2, 3, 3, 4][Math.floor(code / 1000)]];
    if (!OF_POINTS.includes(type) && !OF_PARTS.includes(type)) return false;
    const count = view.getUint32(at + 5, isLittle);
    at += 9;
    if (OF_PARTS.includes(type)) {
      for (let part = 0; part < count; part++) if (!readGeometry()) return false;
      return true;
    }
    const line: Position[] = [];
    for (; line.length < count; at += 8 * axes)
      line.push([view.getFloat64(at, isLittle), view.getFloat64(at + 8, isLittle)]);
    lines.push(line);
    return true;
  }

  readGeometry();
  return lines;
}
