import path from 'node:path';
import type { SourceFile } from '../files/source-file.ts';
import type { Archive } from '../files/zip.ts';
import { SERIAL_ORIGIN_MS } from '../times/numeric-stamps.ts';
import { DAY_MS } from '../times/stamp.ts';
import { CellRow, cellOf, sheetOf, type InputCell, type ReadFormat, type Table } from './table.ts';
import { elementsOf, scanXml, type XmlAttributes } from './xml.ts';

const MOST_COLUMNS = 16_384;
/** Workbooks from old Macs count days from 1904. */
const DAYS_TO_1904 = 1462;

type Display = (value: number) => InputCell;

interface Workbook {
  readonly strings: readonly string[];
  /** By style. Only a cell's format says that its number is a time, or an id with leading zeros. */
  readonly displays: readonly (Display | undefined)[];
}

function displayOf(id: number, code: string, originDays: number): Display | undefined {
  const symbols = code.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]|general/gi, '');
  if (/^0{2,}$/.test(symbols))
    return (value) =>
      Number.isInteger(value) ? String(value).padStart(symbols.length, '0') : value;
  const isBuiltIn =
    (id >= 14 && id <= 22) ||
    (id >= 27 && id <= 36) ||
    (id >= 45 && id <= 47) ||
    (id >= 50 && id <= 58);
  if (!isBuiltIn && !/[ymdhs]/i.test(symbols)) return undefined;
  return (days) => {
    const ms = Math.round((days * DAY_MS) / 1000) * 1000;
    if (days >= 0 && ms <= DAY_MS)
      return ms === DAY_MS ? '24:00:00' : new Date(ms).toISOString().slice(11, 19);
    return String(cellOf(new Date(SERIAL_ORIGIN_MS + originDays * DAY_MS + ms))).replace(
      /(T00:00:00)?\.000$/,
      '',
    );
  };
}

async function sharedStrings(file: SourceFile | undefined): Promise<string[]> {
  const strings: string[] = [];
  let [isText, isPhonetic] = [false, false];
  if (!file) return strings;
  await scanXml(file, {
    open(name) {
      if (name === 'si') strings.push('');
      if (name === 'rPh') isPhonetic = true;
      isText = name === 't';
    },
    text: (text) => void (isText && !isPhonetic && (strings[strings.length - 1] += text)),
    close(name) {
      if (name === 'rPh') isPhonetic = false;
      isText = false;
    },
  });
  return strings;
}

async function workbookOf(archive: Archive): Promise<Workbook> {
  const styles = archive.get('xl/styles.xml');
  const [properties] = await elementsOf(archive.get('xl/workbook.xml'), 'workbookPr');
  const originDays = /^(1|true)$/.test(properties?.date1904 ?? '') ? DAYS_TO_1904 : 0;
  const ownFormats = await elementsOf(styles, 'numFmt', 'numFmts');
  const codes = new Map(ownFormats.map((format) => [format.numFmtId, format.formatCode]));
  const formats = await elementsOf(styles, 'xf', 'cellXfs');
  return {
    strings: await sharedStrings(
      [...archive].find(([name]) => /^xl\/sharedStrings\.xml$/i.test(name))?.[1],
    ),
    displays: formats.map(({ numFmtId }) =>
      displayOf(Number(numFmtId), codes.get(numFmtId) ?? '', originDays),
    ),
  };
}

function valueOf(
  text: string,
  { t: type = 'n', s: style }: XmlAttributes,
  { strings, displays }: Workbook,
): InputCell {
  if (text === '') return '';
  if (type === 's') return strings[Number(text)] ?? '#REF!';
  if (type === 'b') return String(text === '1');
  if (type !== 'n' || Number.isNaN(Number(text))) return text;
  return displays[Number(style ?? 0)]?.(Number(text)) ?? Number(text);
}

/** "AB12" is column 27. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + reference.charCodeAt(at) - 64;
  return Math.min(MOST_COLUMNS, column - 1);
}

function sheetScan(part: SourceFile, workbook: Workbook): Table['scan'] {
  return (visit, onShare) => {
    let cells: InputCell[] = [];
    let cell: XmlAttributes = {};
    let [line, column, text, isValue, isDone] = [0, -1, '', false, false];
    const open = (name: string, attributes: XmlAttributes): void => {
      isValue = name === 'v' || name === 't';
      if (name === 'row') [cells, column, line] = [[], -1, Number(attributes.r) || line + 1];
      if (name !== 'c') return;
      cell = attributes;
      text = '';
      column = cell.r ? columnOf(cell.r) : column + 1;
    };
    const close = (name: string): void => {
      isValue = false;
      const value = name === 'c' ? valueOf(text, cell, workbook) : '';
      if (value !== '') cells[column] = value;
      if (name === 'row' && cells.length > 0 && !isDone)
        isDone = visit(new CellRow(line, cells)) ?? false;
    };
    return scanXml(
      part,
      { open, close, text: (more) => void (isValue && (text += more)), isDone: () => isDone },
      onShare,
    );
  };
}

/** Excel workbooks, streamed. A formula gives the result that was saved with it. */
export const read: ReadFormat = async ({ file, archive }) => {
  if (!archive) return [];
  const workbook = await workbookOf(archive);
  const links = await elementsOf(archive.get('xl/_rels/workbook.xml.rels'), 'Relationship');
  const sheets = await elementsOf(archive.get('xl/workbook.xml'), 'sheet');
  return sheets.flatMap((sheet) => {
    const link = Object.entries(sheet).find(([name]) => name.endsWith(':id'))?.[1];
    const target = links.find(({ Id }) => Id === link)?.Target ?? '';
    const part = archive.get(path.posix.resolve('/xl', target).slice(1));
    if (!part || (sheet.state ?? 'visible') !== 'visible') return [];
    return {
      ...sheetOf(file.name, sheet.name ?? ''),
      bytes: part.bytes,
      isRagged: true,
      scan: sheetScan(part, workbook),
    };
  });
};
