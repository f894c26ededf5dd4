import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Edge, RoadEdges } from '../../network/network.ts';
import { keyOf } from '../cells/headings.ts';
import type { ImportContext } from '../context.ts';
import type { SampleRow, Table } from '../formats/table.ts';
import { checkCount } from '../limits.ts';
import { previewOf } from '../preview.ts';
import { columnsOf, type InputColumn } from '../readings/structure.ts';
import { edgeValueReader } from './edge-values.ts';

const FROM = /^(from|source|src|origin|start|von|desde|u$|i$|node1|id1|sensor1)|from$/;
const TO = /^(to(?!tal)|target|dst|dest|end|nach|hasta|v$|j$|node2|id2|sensor2)|[^n]to$/;
const DISTANCE = /dist|cost|length|^len|km|miles|met(er|re)s|time|minutes|entfernung/;
const WEIGHT = /weight|^w$|similar|affinity|adjacen|gewicht|peso|poids/;

export function namesEnds({ cells }: SampleRow): boolean {
  const keys = cells.slice(0, 30).map(keyOf);
  return keys.some((key) => FROM.test(key)) && keys.some((key) => TO.test(key));
}

const headed = (columns: readonly InputColumn[], pattern: RegExp): InputColumn | undefined =>
  columns.find(({ heading }) => pattern.test(keyOf(heading)));

function edgeColumns(
  columns: readonly InputColumn[],
  header: SampleRow | null,
  kind: RoadEdges['kind'] | undefined,
): (InputColumn | undefined)[] {
  const ends =
    header && namesEnds(header)
      ? [headed(columns, FROM), headed(columns, TO)]
      : [columns[0], columns[1]];
  const rest = columns.filter(
    (column) => !ends.includes(column) && (column.heading !== '' || !header),
  );
  const [distance, weight] = [headed(rest, DISTANCE), headed(rest, WEIGHT)];
  const named = kind === 'distance' ? (distance ?? weight) : (weight ?? distance);
  return [...ends, named ?? rest.find((column) => column.kind === 'number')];
}

/** From, to and a value, which is 1 where there is no column for it. `kind` is what its heading says. */
export async function readEdgeList(
  table: Table,
  sample: readonly SampleRow[],
  header: SampleRow | null,
  context: ImportContext,
): Promise<{ edges: Edge[]; kind?: RoadEdges['kind'] }> {
  const { file } = table;
  const rows = sample.filter(
    ({ line, cells }) => line > (header?.line ?? 0) && cells.filter(Boolean).length > 1,
  );
  const columns = columnsOf(header, rows);
  const [from, to, value] = edgeColumns(columns, header, context.settings.edgeKind);
  if (!from || !to || rows.length === 0 || /^(dist|weight|cost)/.test(keyOf(to.heading))) {
    throw new InputError(
      'This is not a list of edges.',
      'Give it the columns from, to, and distance or weight.',
      { file },
    );
  }
  context.findings.preview(
    previewOf({ kind: 'edges', file }, { columns, rows }, { id: [from, to], value: [value] }),
  );
  const read = await edgeValueReader(table, value ? [value.index] : [], rows[0].line, context);
  const edges: Edge[] = [];
  await table.scan((row) => {
    if (row.line < rows[0].line || row.text(to.index) === to.heading) return;
    const at = { file, line: row.line };
    const ends = { from: row.text(from.index), to: row.text(to.index) };
    const amount = !ends.from || !ends.to ? NaN : value ? read(row, value.index) : 1;
    if (Number.isNaN(amount)) context.findings.count('unlinkedEdges', 1, at);
    else checkCount('edges', edges.push({ ...ends, value: amount }), at);
  });
  const key = keyOf(value?.heading ?? '');
  return { edges, kind: WEIGHT.test(key) ? 'weight' : DISTANCE.test(key) ? 'distance' : undefined };
}
