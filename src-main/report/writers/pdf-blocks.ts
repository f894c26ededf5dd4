import type { Content, ContentText, CustomTableLayout, Style } from 'pdfmake/interfaces.js';
import { INKS, TEXT_WIDTH_PT } from '../../../src-shared/presentation/report-document.ts';
import { printable } from '../../export/markup.ts';
import { fontRuns } from '../fonts.ts';
import { LABEL_SHARE, type Layouts } from './format.ts';

const CELL_PADDING_PT = 4;
export const CAPTION: Style = { fontSize: 8.5, color: INKS.muted };

/** A flag, or a short word with a slash such as µg/m³, which would otherwise break inside. */
const UNBROKEN = /((?<=^| )(?=--|[^ ]{0,20}\/)[^ ]{1,24}(?: |$))/;

export function text(words: string, style: Style = {}): ContentText {
  const pieces = printable(words).split(UNBROKEN);
  return {
    text: pieces.flatMap((piece, at) =>
      fontRuns(piece).map((run) => ({ ...run, noWrap: at % 2 === 1 })),
    ),
    ...style,
  };
}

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

export const LAYOUTS: Layouts<Content> = {
  heading: (block) => text(block.text, { fontSize: 12, bold: true, margin: [0, 10, 0, 4] }),
  paragraph: (block) => text(block.text, { margin: [0, 0, 0, 7] }),
  warning: (block) => tinted([text(block.text, { bold: true, color: INKS.warning })]),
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
      margin: [0, 0, 0, 10],
    };
  },
  figure: ({ caption, drawing }) => ({
    stack: [
      { svg: drawing.svg, width: drawing.width },
      text(caption, { ...CAPTION, margin: [0, 2, 0, 0] }),
    ],
    margin: [0, 3, 0, 9],
  }),
};
