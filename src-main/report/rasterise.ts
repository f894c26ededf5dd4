import { readFile } from 'node:fs/promises';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { requireModule } from '../system/installation.ts';
import { FONT_FILES, HAN_FONT, hasHan, TEXT_FONT } from './fonts.ts';

let started: Promise<void> | undefined;

export interface Bitmap {
  readonly png: Buffer;
  readonly width: number;
  readonly height: number;
  readonly isBlank: boolean;
}

/** Draws an SVG with the report's own fonts. It reads no other file and no address. */
export async function rasterise(svg: string, widthPixels: number): Promise<Bitmap> {
  await (started ??= initWasm(readFile(requireModule.resolve('@resvg/resvg-wasm/index_bg.wasm'))));
  const files = [TEXT_FONT, ...(hasHan(svg) ? [HAN_FONT] : [])].flatMap((font) =>
    Object.values(FONT_FILES[font]),
  );
  const fontBuffers = await Promise.all(files.map((file) => readFile(file)));
  const renderer = new Resvg(svg, {
    fitTo: { mode: 'width', value: Math.round(widthPixels) },
    font: { fontBuffers, defaultFontFamily: TEXT_FONT },
  });
  const image = renderer.render();
  const { width, height, pixels } = image;
  const picture = {
    png: Buffer.from(image.asPng()),
    width,
    height,
    isBlank: pixels.every((value) => value === 0),
  };
  image.free();
  renderer.free();
  return picture;
}
