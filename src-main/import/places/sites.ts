import type { Site } from '../../../src-shared/domain/geography.ts';
import { isMissingMark } from '../cells/missing.ts';
import { parseDecimal, parseNumber } from '../cells/numbers.ts';
import { isName } from '../cells/vocabulary.ts';
import type { ImportContext } from '../context.ts';
import { quotedList } from '../faults.ts';
import { CellRow, type DecimalMark } from '../formats/table.ts';
import { previewOf } from '../preview.ts';
import { labelOf } from '../readings/named-column.ts';
import type { InputColumn } from '../readings/structure.ts';
import { positionOf } from './coordinates.ts';
import { coordinateReader } from './position-columns.ts';
import { idsOf, type Key } from './site-keys.ts';
import type { SiteTable } from './site-table.ts';

export interface ListedSite extends Site {
  readonly line: number;
}

/** The coordinates show which decimal mark the table has, and so whether a cost of 1,200 is 1.2. */
function decimalMarkIn({ position, table }: SiteTable): DecimalMark {
  const written = position?.columns.length === 2 ? position.columns[0].cells.join(' ') : '';
  if (/\d\.\d/.test(written)) return '.';
  return /\d,\d/.test(written) || table.delimiter === ';' ? ',' : '.';
}

function attributeOf(cell: string, decimal: DecimalMark): string | number {
  if (/^0\d/.test(cell)) return cell;
  return [parseNumber(cell, decimal), parseDecimal(cell)].find(Number.isFinite) ?? cell;
}

/** Sites without a key are numbered from 1. */
export function sitesOf(
  sites: SiteTable,
  key: Key | undefined,
  context: ImportContext,
): ListedSite[] {
  const { table, rows, columns, position } = sites;
  describe(sites, key, context);
  const ids = key ? idsOf(key) : rows.map((_, row) => String(row + 1));
  const decimal = decimalMarkIn(sites);
  const coordinatesIn = position && coordinateReader(position, table);
  const rest = columns.filter(
    (column) => !key?.includes(column) && !position?.columns.includes(column),
  );
  const name = rest.find(({ heading }) => isName(heading));
  const others = rest.filter((column) => column !== name);
  return rows.map(({ line, cells }, row) => {
    const coordinates = coordinatesIn?.(new CellRow(line, cells));
    const filled = others.filter(
      (column) => column.cells[row] !== '' && !isMissingMark(column.cells[row]),
    );
    return {
      line,
      id: ids[row] || `line ${line}`,
      position: coordinates ? positionOf(coordinates, context) : null,
      ...(name?.cells[row] && { name: name.cells[row] }),
      ...(filled.length > 0 && {
        attributes: Object.fromEntries(
          filled.map((column) => [labelOf(column), attributeOf(column.cells[row], decimal)]),
        ),
      }),
    };
  });
}

function describe(
  sites: SiteTable,
  key: Key | undefined,
  { findings, settings }: ImportContext,
): void {
  const { table, position, isLabelled } = sites;
  findings.preview(
    previewOf({ kind: 'stations', file: table.file }, sites, {
      id: key,
      position: position?.columns,
    }),
  );
  if (key)
    findings.detect(
      'stationIdColumn',
      key.map(labelOf).join('+'),
      `Station ids: ${quotedList(key.map(labelOf))}.`,
    );
  if (position?.columns.length !== 2) return;
  const [north, east] = position.columns.map(labelOf);
  findings.detect('latColumn', north, `Latitudes or northings: "${north}".`);
  findings.detect('lonColumn', east, `Longitudes or eastings: "${east}".`);
  const exceeds90 = ({ cells }: InputColumn): boolean =>
    cells.some((cell) => Math.abs(parseDecimal(cell)) > 90);
  const isPlain = position.areDegrees || (!isLabelled && exceeds90(position.columns[1]));
  const isProjected = exceeds90(position.columns[0]) || (settings.crs ?? table.crs) !== undefined;
  if (!isPlain && !isProjected) {
    findings.warn(
      `In ${table.file}, column "${north}" was taken as latitude and "${east}" as longitude, in degrees. Check the map, and set --lat-column, --lon-column or --crs if that is wrong.`,
    );
  }
}
