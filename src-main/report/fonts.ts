import path from 'node:path';
import { requireModule } from '../system/installation.ts';

const { resolve } = requireModule;
const roboto = (style: string): string =>
  path.join(resolve('pdfmake'), `../../fonts/Roboto/Roboto-${style}.ttf`);
const noto = (style: string): string =>
  path.join(resolve('@embedpdf/fonts-sc'), `../../fonts/NotoSansHans-${style}.otf`);

/** Roboto has Latin, Greek and Cyrillic; Noto has Chinese and Japanese. */
export const [TEXT_FONT, HAN_FONT] = ['Roboto', 'Noto Sans S Chinese'];

export const FONT_FILES = {
  [TEXT_FONT]: { normal: roboto('Regular'), bold: roboto('Medium') },
  [HAN_FONT]: { normal: noto('Regular'), bold: noto('Medium') },
};

const HAN = /([\u2e80-\u9fff\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffef\u{20000}-\u{2ffff}]+)/u;

export function hasHan(text: string): boolean {
  return HAN.test(text);
}

/** Neither a PDF nor a drawing falls back to another font by itself. */
export function fontRuns(text: string): { text: string; font: string }[] {
  return text
    .split(HAN)
    .map((run, at) => ({ text: run, font: at % 2 ? HAN_FONT : TEXT_FONT }))
    .filter((run) => run.text !== '');
}

/** The characters that neither font has. */
export async function missingCharacters(text: string): Promise<string[]> {
  const { openSync } = await import('fontkit');
  const unusual = [...new Set(text.replace(/[ -~\s]/g, ''))];
  return [...Map.groupBy(unusual, (character) => fontRuns(character)[0].font)].flatMap(
    ([name, characters]) => {
      const font = openSync(FONT_FILES[name].normal);
      return characters.filter(
        (character) => 'fonts' in font || !font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0),
      );
    },
  );
}
