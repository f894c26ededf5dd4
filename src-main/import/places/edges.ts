import { InputError, type FaultLocation } from '../../../src-shared/errors.ts';
import type { Edge, Roads } from '../../network/network.ts';
import { keyOf } from '../cells/headings.ts';
import { decimalMarkOf } from '../cells/decimal-mark.ts';
import { isMissingMark } from '../cells/missing.ts';
import { isNumeral, parseNumber } from '../cells/numbers.ts';
import type { ImportContext } from '../context.ts';
import { quoted } from '../faults.ts';
import { sampleOf, type Row, type SampleRow, type Table } from '../formats/table.ts';
import { checkCount } from '../limits.ts';
import { previewOf } from '../preview.ts';
import { columnsOf } from '../readings/structure.ts';
import { mostCommon } from '../tally.ts';

const FROM = /^(from|source|src|origin|start|von|desde|u$|i$|node1|id1|sensor1)|from$/;
const TO = /^(to(?!tal)|target|dst|dest|end|nach|hasta|v$|j$|node2|id2|sensor2)|[^n]to$/;
const DISTANCE = /dist|cost|length|^len|km|miles|met(er|re)s|time|minutes|entfernung/;
const WEIGHT = /weight|^w$|similar|affinity|adjacen|gewicht|peso|poids/;

export function namesEnds({ cells }: SampleRow): boolean {
  return cells.some((cell) => FROM.test(keyOf(cell))) && cells.some((cell) => TO.test(keyOf(cell)));
}

interface Found {
  readonly edges: Edge[];
  readonly kind?: Roads['kind'];
}

type ReadValue = (row: Row, column: number) => number;

/** NaN where no value is given. */
async function valueReader(
  table: Table,
  columns: number[],
  firstLine: number,
  context: ImportContext,
): Promise<ReadValue> {
  const decimal = await decimalMarkOf(table, columns, firstLine, context);
  return (row, column) => {
    const plain = row.number(column, decimal);
    if (plain >= 0 && plain < Infinity) return plain;
    const text = row.text(column);
    const value = parseNumber(text, decimal);
    if (text === '' || isMissingMark(text)) return NaN;
    if (value >= 0 && value < Infinity) return value;
    const at = { file: table.file, line: row.line };
    throw new InputError(
      `${quoted(text)} is not a distance or a weight.`,
      'Give a number of 0 or more.',
      at,
    );
  };
}

async function readList(
  table: Table,
  sample: readonly SampleRow[],
  header: SampleRow | null,
  context: ImportContext,
): Promise<Found> {
  const rows = sample.filter(
    ({ line, cells }) => line > (header?.line ?? 0) && cells.filter(Boolean).length > 1,
  );
  const columns = columnsOf(header, rows);
  const headed = (pattern: RegExp): (typeof columns)[number] | undefined =>
    columns.find(({ heading }) => pattern.test(keyOf(heading)));
  const [from, to] = header && namesEnds(header) ? [headed(FROM), headed(TO)] : columns;
  const rest = columns.filter(
    (column) => column !== from && column !== to && (column.heading !== '' || !header),
  );
  const wanted = context.settings.edgeKind === 'distance' ? [DISTANCE, WEIGHT] : [WEIGHT, DISTANCE];
  const value =
    wanted
      .map((pattern) => rest.find(({ heading }) => pattern.test(keyOf(heading))))
      .find(Boolean) ?? rest.find(({ kind }) => kind === 'number');
  if (!from || !to || rows.length === 0) {
    throw new InputError(
      'This is not a list of edges.',
      'Give it the columns from, to, and distance or weight.',
      { file: table.file },
    );
  }
  context.findings.preview(
    previewOf(
      { kind: 'edges', file: table.file },
      { columns, rows },
      { id: [from, to], value: [value] },
    ),
  );
  const read = await valueReader(table, value ? [value.index] : [], rows[0].line, context);
  const edges: Edge[] = [];
  await table.scan((row) => {
    if (row.line < rows[0].line || row.text(to.index) === to.heading) return;
    const at: FaultLocation = { file: table.file, line: row.line };
    const edge = {
      from: row.text(from.index),
      to: row.text(to.index),
      value: value ? read(row, value.index) : 1,
    };
    if (Number.isNaN(edge.value) || edge.from === '')
      context.findings.count('unlinkedEdges', 1, at);
    else checkCount('edges', edges.push(edge), at);
  });
  const key = keyOf(value?.heading ?? '');
  return { edges, kind: WEIGHT.test(key) ? 'weight' : DISTANCE.test(key) ? 'distance' : undefined };
}

/** A square of numbers, with or without ids along its top and side. Zero is no edge. */
async function readMatrix(
  table: Table,
  sample: readonly SampleRow[],
  sensorIds: readonly string[],
  context: ImportContext,
): Promise<Found> {
  let height = 0;
  await table.scan(() => void height++);
  const top = sample[0].cells;
  const width = sample[sample.length - 1].cells.length;
  const hasCorner = table.headerLine !== 0 && !isNumeral(top[0]) && !/^(inf|nan)/i.test(top[0]);
  const hasTop = height === width + 1 || (height === width && hasCorner);
  const side = width - (height - Number(hasTop));
  const size = width - side;
  if ((side !== 0 && side !== 1) || (!hasTop && side === 0 && size !== sensorIds.length)) {
    throw new InputError(
      `This matrix of ${height} × ${width} does not fit the ${sensorIds.length} sensors.`,
      'Give it a row and a column for each sensor in the order of the readings, or head them with ids.',
      { file: table.file },
    );
  }
  const rowIds: string[] = [];
  if (side === 1)
    await table.scan(
      (row) => void (hasTop && row.line === sample[0].line ? 0 : rowIds.push(row.text(0))),
    );
  const ids = hasTop ? top.slice(-size) : side === 1 ? rowIds : sensorIds;
  const firstLine = sample[Number(hasTop)].line;
  const read = await valueReader(
    table,
    ids.map((_, at) => at + side),
    firstLine,
    context,
  );
  const edges: Edge[] = [];
  let at = 0;
  await table.scan((row) => {
    if (row.line < firstLine) return;
    const from = rowIds[at] ?? ids[at];
    at++;
    ids.forEach((to, column) => {
      const value = read(row, column + side);
      if (value > 0 && from !== to) edges.push({ from, to, value });
    });
    checkCount('edges', edges.length, { file: table.file });
  });
  return { edges };
}

/** Ids are as the file writes them. A matrix without ids takes those of the sensors, in order. */
export async function readEdges(
  table: Table,
  sensorIds: readonly string[],
  context: ImportContext,
): Promise<Roads> {
  const sample = await sampleOf(table);
  if (sample.length === 0)
    throw new InputError('The table lists no edges.', 'Check that this is the right file.', {
      file: table.file,
    });
  const width = mostCommon(sample.map(({ cells }) => cells.length)) ?? 0;
  const first =
    sample.find(({ cells }) => cells.filter(Boolean).length >= Math.min(width, 3)) ?? sample[0];
  const labelled = sample.slice(0, 50).find(namesEnds);
  const isSmallSquare =
    width === sensorIds.length &&
    sample.length === width &&
    sample.every(({ cells }, at) => /^[01]([.,]0*)?(e\+0+)?$/.test(cells[at] ?? ''));
  const isMatrix = !labelled && (width > 3 || isSmallSquare);
  const isHeader =
    width > 2
      ? !isNumeral(first.cells[2] ?? '')
      : !first.cells.some((cell) => sensorIds.includes(cell) || isNumeral(cell));
  const found = isMatrix
    ? await readMatrix(table, sample, sensorIds, context)
    : await readList(table, sample, labelled ?? (isHeader ? first : null), context);
  const guess =
    found.kind ?? (found.edges.every(({ value }) => value <= 1) ? 'weight' : 'distance');
  const kind = context.settings.edgeKind ?? guess;
  const reason =
    found.kind || context.settings.edgeKind
      ? ''
      : `, since ${kind === 'weight' ? 'none is' : 'some are'} above 1`;
  context.findings.detect('edgeKind', kind, `The edges' values are ${kind}s${reason}.`);
  return { kind, edges: found.edges };
}
