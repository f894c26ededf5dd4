import {
  INKS,
  type Cover,
  type ReportDocument,
} from '../../../src-shared/presentation/report-document.ts';
import { escapeMarkup } from '../../export/markup.ts';
import { LABEL_SHARE, laidOut, type Layouts, type ReportFormat } from './format.ts';

const tag = (name: string, text: string, attributes: string = ''): string =>
  `<${name}${attributes}>${escapeMarkup(text)}</${name}>`;
const base64 = (text: string): string => Buffer.from(text).toString('base64');

const styleFor = ({ paper }: ReportDocument): string => `
@page { size: ${paper}; margin: 20mm; }
body { max-width: 46rem; margin: 2rem auto; padding: 0 1rem; color: ${INKS.text}; background: #fff; font: 15px/1.5 Roboto, system-ui, sans-serif; overflow-wrap: anywhere; }
header { margin: 4rem 0; } h1 { font-size: 2.3rem; line-height: 1.2; margin: 2rem 0 .5rem; } header p { font-size: 1.1rem; }
h2 { color: ${INKS.accent}; margin-top: 3rem; border-bottom: 1px solid ${INKS.rule}; } h3 { margin-bottom: 0; } h2, h3 { break-after: avoid; }
header p, caption, figcaption, th[scope=row], .highlights span { color: ${INKS.muted}; }
caption, figcaption { font-size: .85rem; text-align: left; margin: .4rem 0; }
table { width: 100%; border-collapse: collapse; margin: 1rem 0; font-size: .9rem; table-layout: fixed; }
th, td { padding: .3rem .5rem; border-bottom: 1px solid ${INKS.rule}; text-align: left; vertical-align: top; }
thead { background: ${INKS.tint}; } th[scope=row] { width: ${100 * LABEL_SHARE}%; font-weight: normal; padding-left: 0; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
figure { margin: 1.5rem 0; break-inside: avoid; } figure img { width: 100%; }
.highlights { display: flex; gap: .6rem; } .highlights div, pre { flex: 1; background: ${INKS.tint}; padding: .8rem; }
.highlights strong { display: block; font-size: 1.5rem; color: ${INKS.accent}; } pre { white-space: pre-wrap; }
.warning { padding: .8rem; background: ${INKS.tint}; color: ${INKS.warning}; font-weight: bold; }
@media print { .new-page { break-before: page; } }`;

const LAYOUTS: Layouts<string> = {
  heading: ({ text }) => tag('h3', text),
  paragraph: ({ text }) => tag('p', text),
  warning: ({ text }) => tag('p', text, ' class="warning"'),
  code: ({ text }) => tag('pre', text),
  bullets: ({ items }) => `<ul>${items.map((item) => tag('li', item)).join('')}</ul>`,
  highlights: ({ items }) =>
    `<div class="highlights">${items.map(({ value, label }) => `<div>${tag('strong', value)} ${tag('span', label)}</div>`).join('')}</div>`,
  facts: ({ rows }) =>
    `<table>${rows.map(([label, value]) => `<tr>${tag('th', label, ' scope="row"')}${tag('td', value)}</tr>`).join('\n')}</table>`,
  table({ caption, columns, rows }) {
    const align = (at: number): string => (columns[at].isNumeric ? ' class="number"' : '');
    const head = columns.map(({ heading, widthShare }, at) =>
      tag('th', heading, `${align(at)} style="width:${(100 * widthShare).toFixed(1)}%"`),
    );
    const body = rows.map(
      (row) => `<tr>${row.map((cell, at) => tag('td', cell, align(at))).join('')}</tr>`,
    );
    return `<table>${tag('caption', caption)}<thead><tr>${head.join('')}</tr></thead><tbody>${body.join('\n')}</tbody></table>`;
  },
  figure: ({ caption, drawing }) =>
    `<figure><img alt="${escapeMarkup(caption)}" src="data:image/svg+xml;base64,${base64(drawing.svg)}">${tag('figcaption', caption)}</figure>`,
};

function coverOf(title: string, { logo, subtitle, lines }: Cover): string {
  const image = logo
    ? `<img alt="Logo" style="width:${logo.widthPt}pt" src="data:image/png;base64,${logo.pngBase64}">`
    : '';
  return `<header>${image}${tag('h1', title)}${tag('p', subtitle)}${LAYOUTS.facts({ kind: 'facts', rows: lines })}</header>`;
}

/** One file, without scripts, that may load nothing from elsewhere. */
export const html: ReportFormat = async (document) => {
  const { title, cover, sections } = document;
  return [
    '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `${tag('title', title)}<style>${styleFor(document)}</style></head><body>`,
    cover ? coverOf(title, cover) : '',
    '<main>',
    ...sections.flatMap((section) => [
      section.startsPage ? '<section class="new-page">' : '<section>',
      tag('h2', section.title),
      ...section.blocks.map((block) => laidOut(LAYOUTS, block)),
      '</section>',
    ]),
    '</main></body></html>\n',
  ].join('\n');
};
