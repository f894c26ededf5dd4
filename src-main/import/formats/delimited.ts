import { InputError } from '../../../src-shared/domain/errors.ts';
import { headOf } from '../files/source-file.ts';
import { LIMITS, sizeInWords } from '../limits.ts';
import { alignedSplitter } from '../text/aligned.ts';
import { delimiterName, delimiterOf } from '../text/delimiter.ts';
import { decodedChunks, encodingOf } from '../text/encoding.ts';
import { RowSplitter } from '../text/row-splitter.ts';
import { ForeignFile } from './foreign.ts';
import { CellRow, type ReadFormat, type VisitRow } from './table.ts';

const HEAD_BYTES = 2 ** 18;
/** No text holds it, so splitting on it gives whole lines. */
const WHOLE_LINES = '\uffff';

function isBinary(text: string): boolean {
  const start = text.slice(0, 2000).replace(/\0+$/, '');
  return (start.match(/[^\P{Cc}\s]/gu)?.length ?? 0) > 1 + start.length / 50;
}

/** CSV and its kin: any delimiter, or columns aligned by spaces. */
export const read: ReadFormat = async ({ file }, context) => {
  const head = await headOf(file, HEAD_BYTES);
  const encoding = encodingOf(file, head, context);
  const start = encoding.decode(head.subarray(0, HEAD_BYTES));
  if (isBinary(start)) {
    const remedy = 'Save it as CSV, .xlsx or Parquet, or name its encoding with --encoding.';
    throw new ForeignFile('This is neither text nor a known format.', remedy, { file: file.name });
  }
  const lines = start.split(/\r\n|\n|\r/, 400).filter((line) => line.trim() !== '');
  if (head.length >= HEAD_BYTES && lines.length > 1) lines.pop();
  const delimiter = delimiterOf(lines, context.settings.delimiter);
  const name = delimiterName(delimiter);
  context.findings.detect('delimiter', name.setting, `Columns are separated by ${name.words}.`);
  const splitAligned = delimiter === ' ' ? alignedSplitter(lines) : null;

  async function scan(visit: VisitRow, onShare?: (share: number) => void): Promise<void> {
    const splitter = new RowSplitter(splitAligned ? WHOLE_LINES : delimiter, !splitAligned);
    const visitSplit: VisitRow = splitAligned
      ? (row) => visit(new CellRow(row.line, splitAligned(splitter.raw(0))))
      : visit;
    let rest = '';
    for await (const text of decodedChunks(file, encoding, onShare)) {
      const left = splitter.split(rest + text, false, visitSplit);
      if (left === null) return;
      if ((rest = left).length > LIMITS.lineLength) break;
    }
    const isTooLong = rest.length > LIMITS.lineLength;
    if (!isTooLong && !splitter.split(`${rest}\n`, true, visitSplit)) return;
    throw new InputError(
      isTooLong
        ? `A row is longer than ${sizeInWords(LIMITS.lineLength)}, or a quotation mark is never closed.`
        : 'A quotation mark is never closed.',
      'Correct the line, or export the file again.',
      { file: file.name, line: splitter.line },
    );
  }
  return [{ file: file.name, bytes: file.bytes, delimiter, scan }];
};
