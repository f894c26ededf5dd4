import {
  AlignmentType,
  BorderStyle,
  HeadingLevel,
  ImageRun,
  Paragraph,
  Table,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
  type IParagraphOptions,
  type ITableCellOptions,
} from 'docx';
import { INKS, TEXT_WIDTH_PT } from '../../../src-shared/presentation/report-document.ts';
import { printable } from '../../export/markup.ts';
import { rasterise } from '../rasterise.ts';
import { LABEL_SHARE, MOST_ROWS_KEPT_TOGETHER, type Layouts } from './format.ts';

export type WordBlock = Paragraph | Table;

const PIXELS_PER_PT = 2.25;
export const twips = (points: number): number => Math.round(20 * points);
export const hex = (colour: string): string => colour.slice(1);

export const styled = (
  text: string,
  style: string | undefined,
  options: IParagraphOptions = {},
): Paragraph => new Paragraph({ style, children: [new TextRun(printable(text))], ...options });

export function picture(
  png: Buffer,
  widthPt: number,
  heightPt: number,
  description: string,
): Paragraph {
  const transformation = { width: (widthPt * 4) / 3, height: (heightPt * 4) / 3 };
  const image = new ImageRun({
    type: 'png',
    data: png,
    transformation,
    altText: { name: 'Picture', description: printable(description) },
  });
  return new Paragraph({ children: [image], keepNext: true, style: 'Picture' });
}

const RULE = { style: BorderStyle.SINGLE, size: 4, color: hex(INKS.rule) };
const TINTED = { shading: { fill: hex(INKS.tint) } };

/** With the gap that Word does not leave after a table. */
function tableOf(
  shares: readonly number[],
  rows: readonly ITableCellOptions[][],
  { hasHead = false, isRuled = true } = {},
): WordBlock[] {
  const columnWidths = shares.map((share) => twips(share * TEXT_WIDTH_PT));
  const cellOf = (cell: ITableCellOptions, at: number): TableCell =>
    new TableCell({ ...cell, width: { size: columnWidths[at], type: WidthType.DXA } });
  const table = new Table({
    columnWidths,
    layout: TableLayoutType.FIXED,
    width: { size: twips(TEXT_WIDTH_PT), type: WidthType.DXA },
    borders: { ...TableBorders.NONE, ...(isRuled && { bottom: RULE, insideHorizontal: RULE }) },
    margins: isRuled
      ? { top: 50, bottom: 40, left: 80, right: 80 }
      : { top: 160, bottom: 140, left: 200, right: 200 },
    rows: rows.map(
      (cells, row) =>
        new TableRow({
          children: cells.map(cellOf),
          cantSplit: true,
          tableHeader: (hasHead && row === 0) || undefined,
        }),
    ),
  });
  return [table, styled('', 'Gap')];
}

export const LAYOUTS: Layouts<WordBlock[] | Promise<WordBlock[]>> = {
  heading: ({ text }) => [styled(text, undefined, { heading: HeadingLevel.HEADING_2 })],
  paragraph: ({ text }) => [styled(text, 'Body')],
  warning({ text }) {
    const run = new TextRun({ text: printable(text), bold: true, color: hex(INKS.warning) });
    const children = [new Paragraph({ style: 'Cell', children: [run] })];
    return tableOf([1], [[{ ...TINTED, children }]], { isRuled: false });
  },
  code: ({ text }) =>
    tableOf([1], [[{ ...TINTED, children: [styled(text, 'Cell')] }]], { isRuled: false }),
  bullets: ({ items }) => items.map((item) => styled(item, undefined, { bullet: { level: 0 } })),
  highlights: ({ items }) =>
    tableOf(
      items.map(() => 1 / items.length),
      [
        items.map(({ value, label }) => ({
          ...TINTED,
          children: [styled(value, 'Highlight'), styled(label, 'Label')],
        })),
      ],
      { isRuled: false },
    ),
  facts: ({ rows }) =>
    tableOf(
      [LABEL_SHARE, 1 - LABEL_SHARE],
      rows.map(([label, value]) => [
        { children: [styled(label, 'Label')] },
        { children: [styled(value, 'Cell')] },
      ]),
    ),
  table({ caption, columns, rows }) {
    const cell = (
      text: string,
      at: number,
      style: string,
      keepNext: boolean,
    ): ITableCellOptions => ({
      children: [
        styled(text, style, {
          keepNext,
          alignment: columns[at].isNumeric ? AlignmentType.RIGHT : AlignmentType.LEFT,
        }),
      ],
    });
    const isShort = rows.length <= MOST_ROWS_KEPT_TOGETHER;
    const head = columns.map(({ heading }, at) => ({
      ...TINTED,
      ...cell(heading, at, 'CellHeading', true),
    }));
    const body = rows.map((row, line) =>
      row.map((text, at) => cell(text, at, 'Cell', isShort && line < rows.length - 1)),
    );
    return [
      styled(caption, 'Caption', { keepNext: true }),
      ...tableOf(
        columns.map(({ widthShare }) => widthShare),
        [head, ...body],
        { hasHead: true },
      ),
    ];
  },
  async figure({ caption, drawing: { svg, width, height } }) {
    const { png } = await rasterise(svg, width * PIXELS_PER_PT);
    return [picture(png, width, height, caption), styled(caption, 'Caption')];
  },
};
