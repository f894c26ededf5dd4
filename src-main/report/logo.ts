import { readFile } from 'node:fs/promises';
import { imageSize } from 'image-size';
import { InputError } from '../../src-shared/domain/errors.ts';
import type { Logo } from '../../src-shared/presentation/report-document.ts';
import { explainFileFault } from '../system/file-faults.ts';
import { drawingOf, element } from './drawing/svg.ts';
import { rasterise } from './rasterise.ts';

const [WIDEST_PT, TALLEST_PT, PIXELS_PER_PT] = [190, 70, 4];
const MEDIA_TYPES: Record<string, string> = {
  png: 'image/png',
  jpg: 'image/jpeg',
  gif: 'image/gif',
};

/** Drawn anew, so that a report holds a plain PNG whatever the file held. */
async function redrawn(bytes: Buffer): Promise<Logo | null> {
  const { width, height, type = '' } = imageSize(bytes);
  const href = `data:${MEDIA_TYPES[type]};base64,${bytes.toString('base64')}`;
  const svg =
    type === 'svg'
      ? bytes.toString()
      : drawingOf(width, height, element('image', { href, width, height }), 'none').svg;
  const widthPt = Math.min(WIDEST_PT, (TALLEST_PT * width) / height);
  const picture = await rasterise(svg, widthPt * PIXELS_PER_PT);
  if (picture.isBlank) return null;
  return {
    pngBase64: picture.png.toString('base64'),
    widthPt,
    heightPt: (widthPt * picture.height) / picture.width,
  };
}

export async function readLogo(file: string): Promise<Logo> {
  const bytes = await readFile(file).catch((error: unknown) =>
    Promise.reject(explainFileFault(error, file)),
  );
  const logo = await redrawn(bytes).catch(() => null);
  if (logo) return logo;
  throw new InputError(
    'This is not a picture that can be read.',
    'Save the logo as PNG, JPEG or SVG.',
    { file },
  );
}
