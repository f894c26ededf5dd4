export type Pen = CanvasRenderingContext2D;

/** Clears a canvas and sizes it for this screen. The pen then draws in CSS pixels. */
export function penFor(canvas: HTMLCanvasElement, width: number, height: number): Pen {
  canvas.width = Math.max(1, Math.round(width * devicePixelRatio));
  canvas.height = Math.max(1, Math.round(height * devicePixelRatio));
  const pen = canvas.getContext('2d');
  if (!pen) throw new Error('This window cannot draw.');
  pen.scale(devicePixelRatio, devicePixelRatio);
  return pen;
}

export function newPen(width: number, height: number): Pen {
  return penFor(document.createElement('canvas'), width, height);
}

/** `pixels` is cell × RGBA. */
export function imageOf(pixels: ImageDataArray, columns: number, rows: number): OffscreenCanvas {
  const image = new OffscreenCanvas(columns, rows);
  image.getContext('2d')?.putImageData(new ImageData(pixels, columns, rows), 0, 0);
  return image;
}

/** Adds a line to the path, from pairs of coordinates that `place` turns into pixels. */
export function tracePairs(
  pen: Pen,
  pairs: ArrayLike<number>,
  place: (first: number, second: number) => readonly [x: number, y: number],
): void {
  for (let at = 0; at < pairs.length; at += 2) {
    const [x, y] = place(pairs[at], pairs[at + 1]);
    if (at === 0) pen.moveTo(x, y);
    else pen.lineTo(x, y);
  }
}

/** Text that stays legible over a map. */
export function haloText(pen: Pen, text: string, x: number, y: number, halo: string): void {
  pen.save();
  Object.assign(pen, { strokeStyle: halo, lineWidth: 3, lineJoin: 'round' });
  pen.strokeText(text, x, y);
  pen.restore();
  pen.fillText(text, x, y);
}
