import {
  BorderStyle,
  Document,
  Footer,
  HeadingLevel,
  Packer,
  PageNumber,
  Paragraph,
  Tab,
  TabStopType,
  TextRun,
  type IStylesOptions,
} from 'docx';
import {
  INKS,
  PAPERS,
  TEXT_WIDTH_PT,
  type Cover,
} from '../../../src-shared/presentation/report-document.ts';
import { printable } from '../../export/markup.ts';
import { shortened } from '../drawing/svg.ts';
import { hex, LAYOUTS, picture, styled, twips, type WordBlock } from './docx-blocks.ts';
import { laidOut, type ReportFormat } from './format.ts';

const [TEXT, MUTED, ACCENT] = [INKS.text, INKS.muted, INKS.accent].map(hex);
const spacing = (before: number, after: number, line: number = 264): object => ({
  spacing: { before: twips(before), after: twips(after), line },
});

/** Named styles, so that the whole report can be restyled in Word. Sizes are in half points. */
const STYLES: IStylesOptions = {
  default: {
    document: {
      run: {
        font: { ascii: 'Arial', hAnsi: 'Arial', cs: 'Arial', eastAsia: 'Microsoft YaHei' },
        size: 19,
        color: TEXT,
      },
    },
    title: { run: { size: 56, bold: true, color: TEXT }, paragraph: spacing(150, 16, 240) },
    heading1: {
      run: { size: 34, bold: true, color: ACCENT },
      paragraph: {
        ...spacing(16, 11),
        keepNext: true,
        outlineLevel: 0,
        border: { bottom: { style: BorderStyle.SINGLE, size: 4, space: 4, color: hex(INKS.rule) } },
      },
    },
    heading2: {
      run: { size: 23, bold: true, color: TEXT },
      paragraph: { ...spacing(10, 4), keepNext: true, outlineLevel: 1 },
    },
    listParagraph: { paragraph: spacing(0, 4, 280) },
  },
  paragraphStyles: [
    { id: 'Body', name: 'Body Text', paragraph: spacing(0, 7, 288) },
    {
      id: 'Subtitle',
      name: 'Subtitle',
      run: { size: 25, color: MUTED },
      paragraph: spacing(0, 90),
    },
    { id: 'CoverLine', name: 'Cover Line', run: { size: 25 }, paragraph: spacing(0, 12) },
    { id: 'Caption', name: 'caption', run: { size: 16, color: MUTED }, paragraph: spacing(2, 7) },
    { id: 'Picture', name: 'Picture', paragraph: { spacing: { before: twips(3) } } },
    { id: 'Cell', name: 'Table Cell', run: { size: 17 } },
    {
      id: 'CellHeading',
      name: 'Table Heading',
      run: { size: 16, bold: true },
    },
    { id: 'Label', name: 'Label', run: { size: 17, color: MUTED } },
    {
      id: 'Highlight',
      name: 'Highlight',
      run: { size: 34, bold: true, color: ACCENT },
      paragraph: spacing(0, 2),
    },
    { id: 'Gap', name: 'Gap', run: { size: 12 } },
  ],
};

function coverOf(title: string, { logo, subtitle, lines }: Cover): WordBlock[] {
  return [
    logo
      ? picture(Buffer.from(logo.pngBase64, 'base64'), logo.widthPt, logo.heightPt, 'Logo')
      : styled('', 'Gap'),
    styled(title, undefined, { heading: HeadingLevel.TITLE }),
    styled(subtitle, 'Subtitle'),
    ...lines.flatMap(([label, value]) => [styled(label, 'Label'), styled(value, 'CoverLine')]),
  ];
}

function footerOf(title: string): Footer {
  const children = [
    new TextRun({
      children: [
        printable(shortened(title, 380)),
        new Tab(),
        PageNumber.CURRENT,
        ' / ',
        PageNumber.TOTAL_PAGES,
      ],
    }),
  ];
  const tabStops = [{ type: TabStopType.RIGHT, position: twips(TEXT_WIDTH_PT) }];
  return new Footer({ children: [new Paragraph({ style: 'Label', children, tabStops })] });
}

export const docx: ReportFormat = async ({ title, author, paper, cover, sections }) => {
  const children = cover ? coverOf(title, cover) : [];
  for (const section of sections) {
    children.push(
      styled(section.title, undefined, {
        heading: HeadingLevel.HEADING_1,
        pageBreakBefore: section.startsPage,
      }),
    );
    for (const block of section.blocks) children.push(...(await laidOut(LAYOUTS, block)));
  }
  const { widthPt, heightPt } = PAPERS[paper];
  const side = twips((widthPt - TEXT_WIDTH_PT) / 2);
  const page = {
    size: { width: twips(widthPt), height: twips(heightPt) },
    margin: { left: side, right: side, top: twips(50), bottom: twips(52), footer: twips(26) },
  };
  const creator = printable(author) || 'KITS Planner';
  return Packer.toBuffer(
    new Document({
      title: printable(title),
      creator,
      lastModifiedBy: creator,
      styles: STYLES,
      sections: [
        {
          properties: { page, titlePage: cover !== null },
          footers: { default: footerOf(title) },
          children,
        },
      ],
    }),
  );
};
