import type { SourceFile } from '../files/source-file.ts';
import { CellRow, sheetOf, type InputCell, type ReadFormat, type Table } from './table.ts';
import { elementsOf, scanXml, type XmlAttributes } from './xml.ts';

const [MOST_COLUMNS, MOST_ROWS] = [16_384, 2 ** 20];

function valueOf(cell: XmlAttributes, shown: string): InputCell {
  const [, hours, minutes, seconds] =
    /^PT(\d+)H(\d+)M(\d+)/.exec(cell['office:time-value'] ?? '') ?? [];
  if (hours) return `${hours}:${minutes}:${seconds}`;
  const number = cell['office:value'];
  const isShownAsIs = number === undefined || /^0\d+$|^#/.test(shown);
  return cell['office:date-value'] ?? (isShownAsIs ? shown : Number(number));
}

function sheetScan(content: SourceFile, wanted: number): Table['scan'] {
  return (visit, onShare) => {
    let cells: InputCell[] = [];
    let cell: XmlAttributes = {};
    let [sheet, line, column, rowCount, shown, isComment, isDone] = [-1, 1, 0, 1, '', false, false];
    const open = (name: string, attributes: XmlAttributes): void => {
      if (name === 'table') sheet++;
      else if (name === 'annotation') isComment = true;
      else if (name === 'table-row')
        [cells, column, rowCount] = [[], 0, Number(attributes['table:number-rows-repeated'] ?? 1)];
      else if (name.endsWith('table-cell')) [cell, shown] = [attributes, ''];
    };
    const close = (name: string): void => {
      if (name === 'annotation') isComment = false;
      if (sheet !== wanted || isDone) return;
      if (name.endsWith('table-cell')) {
        const value = valueOf(cell, shown.trim());
        const end = Math.min(
          MOST_COLUMNS,
          column + Number(cell['table:number-columns-repeated'] ?? 1),
        );
        for (; column < end; column++) if (value !== '') cells[column] = value;
      } else if (name === 'table-row') {
        const end = Math.min(MOST_ROWS, line + rowCount);
        for (; line < end && cells.length > 0 && !isDone; line++)
          isDone = visit(new CellRow(line, cells)) ?? false;
        line = end;
      } else if (name === 'table') isDone = true;
    };
    return scanXml(
      content,
      { open, close, text: (more) => void (isComment || (shown += more)), isDone: () => isDone },
      onShare,
    );
  };
}

/** OpenDocument spreadsheets, as LibreOffice saves them. */
export const read: ReadFormat = async ({ file, archive }) => {
  const content = archive?.get('content.xml');
  if (!content) return [];
  return (await elementsOf(content, 'table')).map((sheet, at) => ({
    ...sheetOf(file.name, sheet['table:name'] ?? ''),
    bytes: content.bytes,
    isRagged: true,
    scan: sheetScan(content, at),
  }));
};
