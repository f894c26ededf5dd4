import pdfmake from 'pdfmake';
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import {
  INKS,
  PAPERS,
  TEXT_WIDTH_PT,
  type Block,
  type Cover,
  type ReportDocument,
} from '../../../src-shared/presentation/report-document.ts';
import { listed } from '../../../src-shared/presentation/words.ts';
import { shortened } from '../drawing/svg.ts';
import { FONT_FILES, missingCharacters, TEXT_FONT } from '../fonts.ts';
import { laidOut, MOST_ROWS_KEPT_TOGETHER, type ReportFormat } from './format.ts';
import { CAPTION, LAYOUTS, text } from './pdf-blocks.ts';

/** What is kept together must fit on a page. */
function isShort(block: Block): boolean {
  const parts = 'items' in block ? block.items : 'rows' in block ? block.rows : [];
  return parts.length <= MOST_ROWS_KEPT_TOGETHER;
}

/** A title or a heading stays on one page with the block that follows it, unless that is long. */
function flowOf(title: Content[], blocks: readonly Block[]): Content[] {
  const flow: Content[] = [];
  let waiting = title;
  for (const block of blocks) {
    waiting = [...waiting, laidOut(LAYOUTS, block)];
    if (block.kind === 'heading') continue;
    flow.push({ stack: waiting, unbreakable: isShort(block) });
    waiting = [];
  }
  return flow;
}

const rule = (thickness: number, length: number, color: string): Content => ({
  canvas: [{ type: 'rect', x: 0, y: 0, w: length, h: thickness, color }],
  margin: [0, 3, 0, 12],
});

function coverOf(title: string, { logo, subtitle, lines }: Cover): Content[] {
  return [
    ...(logo ? [{ image: `data:image/png;base64,${logo.pngBase64}`, width: logo.widthPt }] : []),
    text(title, {
      fontSize: 30,
      bold: true,
      lineHeight: 1.05,
      margin: [0, 190 - (logo?.heightPt ?? 0), 0, 12],
    }),
    rule(3, 64, INKS.accent),
    text(subtitle, { fontSize: 13, color: INKS.muted, margin: [0, 0, 0, 90] }),
    ...lines.flatMap(([label, value]) => [
      text(label, CAPTION),
      text(value, { fontSize: 13, margin: [0, 0, 0, 12] }),
    ]),
  ];
}

function sectionOf({ title, startsPage, blocks }: ReportDocument['sections'][number]): Content {
  const heading = text(title, {
    fontSize: 18,
    bold: true,
    color: INKS.accent,
    margin: [0, startsPage ? 0 : 16, 0, 0],
  });
  const stack = flowOf(
    [{ ...heading, outline: true, outlineText: title }, rule(0.6, TEXT_WIDTH_PT, INKS.rule)],
    blocks,
  );
  return { stack, pageBreak: startsPage ? 'before' : undefined };
}

function definitionOf({
  title,
  author,
  paper,
  cover,
  sections,
}: ReportDocument): TDocumentDefinitions {
  const { widthPt: width, heightPt: height } = PAPERS[paper];
  const side = (width - TEXT_WIDTH_PT) / 2;
  return {
    info: { title, author, creator: 'KITS Planner' },
    language: 'en',
    pageSize: { width, height },
    pageMargins: [side, 50, side, 52],
    defaultStyle: { font: TEXT_FONT, fontSize: 10, lineHeight: 1.22, color: INKS.text },
    content: [...(cover ? coverOf(title, cover) : []), ...sections.map(sectionOf)],
    footer: (page, pages) =>
      cover && page === 1
        ? null
        : {
            columns: [
              text(shortened(title, 380)),
              { text: `${page} / ${pages}`, alignment: 'right', width: 60 },
            ],
            ...CAPTION,
            margin: [side, 16, side, 0],
          },
  };
}

export const pdf: ReportFormat = async (document, note) => {
  const missing = await missingCharacters(JSON.stringify(document));
  if (missing.length > 0)
    note(`The PDF's fonts lack ${listed(missing)}. The Word and HTML reports show them.`);
  const fontFiles = Object.values(FONT_FILES).flatMap((styles) => Object.values(styles));
  pdfmake.setFonts(FONT_FILES);
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((file) => fontFiles.includes(file));
  return pdfmake.createPdf(definitionOf(document)).getBuffer();
};
