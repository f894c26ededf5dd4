import pdfmake from 'pdfmake';
import type {
  Content,
  ContentText,
  CustomTableLayout,
  Style,
  TDocumentDefinitions,
} from 'pdfmake/interfaces.js';
import {
  INKS,
  PAPERS,
  TEXT_WIDTH_PT,
  type Block,
  type Cover,
  type ReportDocument,
} from '../../../src-shared/report-document.ts';
import { listed } from '../../../src-shared/words.ts';
import { printable } from '../../export/markup.ts';
import { shortened } from '../drawing/svg.ts';
import { FONT_FILES, fontRuns, missingCharacters, TEXT_FONT } from '../fonts.ts';
import { LABEL_SHARE, laidOut, type Layouts, type ReportFormat } from './format.ts';

const CELL_PADDING_PT = 4;
const CAPTION: Style = { fontSize: 8.5, color: INKS.muted };
/** A longer table may break across pages. */
const MOST_ROWS_KEPT_TOGETHER = 12;

const text = (words: string, style: Style = {}): ContentText => ({
  text: fontRuns(printable(words)),
  ...style,
});
const widthsOf = (shares: readonly number[]): number[] =>
  shares.map((share) => share * TEXT_WIDTH_PT - 2 * CELL_PADDING_PT);

const RULED: CustomTableLayout = {
  hLineWidth: (line) => (line === 0 ? 0 : 0.5),
  hLineColor: INKS.rule,
  vLineWidth: () => 0,
  paddingLeft: () => CELL_PADDING_PT,
  paddingRight: () => CELL_PADDING_PT,
  paddingTop: () => 3.5,
  paddingBottom: () => 1.5,
};

function tinted(cells: Content[]): Content {
  return {
    table: { widths: cells.map(() => TEXT_WIDTH_PT / cells.length - 24), body: [cells] },
    layout: {
      fillColor: INKS.tint,
      hLineWidth: () => 0,
      vLineWidth: (line) => (line % cells.length === 0 ? 0 : 6),
      vLineColor: '#fff',
      paddingLeft: () => 10,
      paddingRight: () => 10,
      paddingTop: () => 9,
      paddingBottom: () => 7,
    },
    margin: [0, 6, 0, 6],
  };
}

const LAYOUTS: Layouts<Content> = {
  heading: (block) => text(block.text, { fontSize: 12, bold: true, margin: [0, 10, 0, 4] }),
  paragraph: (block) => text(block.text, { margin: [0, 0, 0, 7] }),
  code: (block) => tinted([text(block.text, { fontSize: 9, fontFeatures: [] })]),
  bullets: ({ items }) => ({
    ul: items.map((item) => text(item, { margin: [0, 0, 0, 3] })),
    markerColor: INKS.accent,
    margin: [0, 0, 0, 6],
  }),
  highlights: ({ items }) =>
    tinted(
      items.map(({ value, label }) => [
        text(value, { fontSize: 18, bold: true, color: INKS.accent }),
        text(label, CAPTION),
      ]),
    ),
  facts: ({ rows }) => ({
    table: {
      widths: widthsOf([LABEL_SHARE, 1 - LABEL_SHARE]),
      dontBreakRows: true,
      body: rows.map(([label, value]) => [text(label, { color: INKS.muted }), text(value)]),
    },
    layout: RULED,
    fontSize: 9,
    margin: [0, 0, 0, 10],
  }),
  table({ caption, columns, rows }) {
    const cell = (words: string, at: number, style: Style = {}): Content =>
      text(words, { alignment: columns[at].isNumeric ? 'right' : 'left', ...style });
    const head = columns.map(({ heading }, at) =>
      cell(heading, at, { bold: true, fillColor: INKS.tint }),
    );
    const body = [head, ...rows.map((row) => row.map((words, at) => cell(words, at)))];
    const table = {
      headerRows: 1,
      dontBreakRows: true,
      widths: widthsOf(columns.map(({ widthShare }) => widthShare)),
      body,
    };
    return {
      stack: [
        text(caption, { ...CAPTION, margin: [0, 4, 0, 4] }),
        { table, layout: RULED, fontSize: 8.5 },
      ],
      unbreakable: rows.length <= MOST_ROWS_KEPT_TOGETHER,
      margin: [0, 0, 0, 10],
    };
  },
  figure: ({ caption, drawing }) => ({
    stack: [
      { svg: drawing.svg, width: drawing.width },
      text(caption, { ...CAPTION, margin: [0, 2, 0, 0] }),
    ],
    unbreakable: true,
    margin: [0, 3, 0, 9],
  }),
};

/** A heading stays on one page with the paragraph or figure that follows it. */
function flowOf(blocks: readonly Block[]): Content[] {
  const isKept = (at: number): boolean =>
    blocks[at]?.kind === 'heading' && ['paragraph', 'figure'].includes(blocks[at + 1]?.kind);
  return blocks.flatMap((block, at): Content[] => {
    if (isKept(at - 1)) return [];
    const own = laidOut(LAYOUTS, block);
    return [
      isKept(at) ? { stack: [own, laidOut(LAYOUTS, blocks[at + 1])], unbreakable: true } : own,
    ];
  });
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

function definitionOf({
  title,
  author,
  paper,
  cover,
  sections,
}: ReportDocument): TDocumentDefinitions {
  const { widthPt: width, heightPt: height } = PAPERS[paper];
  const side = (width - TEXT_WIDTH_PT) / 2;
  const body = sections.flatMap((section, at): Content[] => [
    {
      ...text(section.title, { fontSize: 18, bold: true, color: INKS.accent }),
      outline: true,
      outlineText: section.title,
      pageBreak: cover || at > 0 ? 'before' : undefined,
    },
    rule(0.6, TEXT_WIDTH_PT, INKS.rule),
    ...flowOf(section.blocks),
  ]);
  return {
    info: { title, author, creator: 'KITS Planner' },
    language: 'en',
    pageSize: { width, height },
    pageMargins: [side, 50, side, 52],
    defaultStyle: { font: TEXT_FONT, fontSize: 10, lineHeight: 1.22, color: INKS.text },
    content: [...(cover ? coverOf(title, cover) : []), ...body],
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
