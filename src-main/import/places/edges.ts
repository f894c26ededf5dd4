import type { RoadEdges } from '../../network/network.ts';
import { isNumeral, parseDecimal } from '../cells/numbers.ts';
import type { ImportContext } from '../context.ts';
import { wrongFile } from '../faults.ts';
import { sampleOf, type SampleRow, type Table } from '../formats/table.ts';
import { mostCommon } from '../tally.ts';
import { namesEnds, readEdgeList } from './edge-list.ts';
import { readEdgeMatrix } from './edge-matrix.ts';

/** Three sensors make a matrix as narrow as a list. Its diagonal gives it away. */
function isSmallMatrix(sample: readonly SampleRow[], width: number, sensors: number): boolean {
  const diagonal = sample.map(({ cells }, at) => parseDecimal(cells[at] ?? ''));
  return (
    width === sensors &&
    sample.length === sensors &&
    diagonal.every((value) => value === 0 || value === 1)
  );
}

/** Headings that we do not know still differ from an edge, which has a number or a sensor's id. */
function unknownHeader(
  sample: readonly SampleRow[],
  width: number,
  sensorIds: readonly string[],
): SampleRow | null {
  const first = sample.find(({ cells }) => cells.filter(Boolean).length >= width) ?? sample[0];
  return first.cells.some((cell) => isNumeral(cell) || sensorIds.includes(cell)) ? null : first;
}

/** Ids are as the file writes them. A matrix without ids takes those of the sensors, in order. */
export async function readEdges(
  table: Table,
  sensorIds: readonly string[],
  context: ImportContext,
): Promise<RoadEdges> {
  const sample = await sampleOf(table);
  if (sample.length === 0) throw wrongFile('The table lists no edges.', table.file);
  const width = mostCommon(sample.map(({ cells }) => cells.findLastIndex(Boolean) + 1)) ?? 0;
  const header = sample.slice(0, 50).find((row) => row.cells.length <= 30 && namesEnds(row));
  const isMatrix = !header && (width > 3 || isSmallMatrix(sample, width, sensorIds.length));
  const { edges, kind: headed } = isMatrix
    ? await readEdgeMatrix(table, sample, sensorIds, context)
    : await readEdgeList(table, sample, header ?? unknownHeader(sample, width, sensorIds), context);
  const told = context.settings.edgeKind ?? headed;
  const kind = told ?? (edges.every(({ value }) => value <= 1) ? 'weight' : 'distance');
  const reason = told ? '' : `, since ${kind === 'weight' ? 'none is' : 'some are'} above 1`;
  context.findings.detect('edgeKind', kind, `The edges' values are ${kind}s${reason}.`);
  return { kind, edges };
}
