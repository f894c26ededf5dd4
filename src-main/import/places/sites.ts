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
import { positionOf, type Coordinates } from './coordinates.ts';
import { adviceOnMetres } from './local-metres.ts';
import { coordinateReader } from './position-columns.ts';
import { idsOf, type Key } from './site-keys.ts';
import type { SiteTable } from './site-table.ts';
import { EITHER_WAY } from './thousands.ts';

interface ListedSite extends Site {
  readonly line: number;
}

/** The coordinates show which decimal mark the table has, and so whether a cost of 1,200 is 1.2. */
function decimalMarkIn({ position, table }: SiteTable): DecimalMark {
  if (position?.decimal) return position.decimal;
  const written = position?.columns.length === 2 ? position.columns[0].cells.join(' ') : '';
  if (/\d\.\d/.test(written)) return '.';
  return /\d,\d/.test(written) || table.delimiter === ';' ? ',' : '.';
}

function attributeOf(cell: string, decimal: DecimalMark): string | number {
  if (/^0\d/.test(cell)) return cell;
  return [parseNumber(cell, decimal), parseDecimal(cell)].find(Number.isFinite) ?? cell;
}

/** Each row's name and attributes, from the columns that are neither its position nor `taken`. */
export function factsOfSites(
  sites: SiteTable,
  taken: readonly (InputColumn | undefined)[],
): Pick<Site, 'name' | 'attributes'>[] {
  const { rows, columns, position } = sites;
  const decimal = decimalMarkIn(sites);
  const rest = columns.filter(
    (column) => !taken.includes(column) && !position?.columns.includes(column),
  );
  const name = rest.find(({ heading }) => isName(heading));
  const others = rest.filter((column) => column !== name);
  return rows.map((_, row) => {
    const filled = others.filter(
      (column) => column.cells[row] !== '' && !isMissingMark(column.cells[row]),
    );
    return {
      ...(name?.cells[row] && { name: name.cells[row] }),
      ...(filled.length > 0 && {
        attributes: Object.fromEntries(
          filled.map((column) => [labelOf(column), attributeOf(column.cells[row], decimal)]),
        ),
      }),
    };
  });
}

export function coordinatesOfSites({ table, rows, position }: SiteTable): (Coordinates | null)[] {
  const coordinatesIn = position && coordinateReader(position, table);
  return rows.map(({ line, cells }) => coordinatesIn?.(new CellRow(line, cells)) ?? null);
}

/** Sites without a key are numbered from 1. The columns of `dates` are no attributes. */
export function sitesOf(
  sites: SiteTable,
  key: Key | undefined,
  context: ImportContext,
  dates: readonly InputColumn[] = [],
): ListedSite[] {
  const { rows } = sites;
  describe(sites, key, dates, context);
  const ids = key ? idsOf(key) : rows.map((_, row) => String(row + 1));
  const [facts, coordinates] = [
    factsOfSites(sites, [...(key ?? []), ...dates]),
    coordinatesOfSites(sites),
  ];
  return rows.map(({ line }, row) => ({
    line,
    id: ids[row] || `line ${line}`,
    position: coordinates[row] && positionOf(coordinates[row], context),
    ...facts[row],
  }));
}

function describe(
  sites: SiteTable,
  key: Key | undefined,
  dates: readonly InputColumn[],
  context: ImportContext,
): void {
  const { table, position } = sites;
  const { findings } = context;
  findings.preview(
    previewOf({ kind: 'stations', file: table.file }, sites, {
      id: key,
      time: dates,
      position: position?.columns,
    }),
  );
  if (key)
    findings.detect(
      'stationIdColumn',
      key.map(labelOf).join('+'),
      `Station ids: ${quotedList(key.map(labelOf))}.`,
    );
  describePosition(sites, context);
}

export function describePosition(
  { table, position, isLabelled }: SiteTable,
  { findings, settings }: ImportContext,
): void {
  if (position?.columns.length !== 2) return;
  const [north, east] = position.columns.map(labelOf);
  findings.detect('latColumn', north, `Latitudes or northings: "${north}".`);
  findings.detect('lonColumn', east, `Longitudes or eastings: "${east}".`);
  const unclear = position.columns
    .flatMap(({ cells }) => cells)
    .find((cell) => cell.includes(table.delimiter === ';' ? '.' : ',') && EITHER_WAY.test(cell));
  if (unclear && settings.crs !== undefined && !position.areDegrees && !position.decimal)
    findings.warn(
      `In ${table.file}, the coordinate "${unclear}" was read as ${parseDecimal(unclear)}. If its mark separates thousands, write the coordinates without it.`,
    );
  const exceeds90 = ({ cells }: InputColumn): boolean =>
    cells.some((cell) => Math.abs(parseDecimal(cell)) > 90);
  const isPlain = position.areDegrees || (!isLabelled && exceeds90(position.columns[1]));
  const isProjected = exceeds90(position.columns[0]) || (settings.crs ?? table.crs) !== undefined;
  if (!isPlain && !isProjected) {
    findings.warn(
      `In ${table.file}, column "${north}" was taken as latitude and "${east}" as longitude, in degrees. Check the map, and set --lat-column, --lon-column or --crs if that is wrong.${adviceOnMetres(settings)}`,
    );
  }
}
