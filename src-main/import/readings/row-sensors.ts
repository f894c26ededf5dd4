import { counted } from '../../../src-shared/presentation/words.ts';
import { isSummary } from '../cells/vocabulary.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import type { Row } from '../formats/table.ts';
import { LIMITS } from '../limits.ts';
import { unnamedVehicle } from '../moves/vehicle-faults.ts';
import type { Reading } from './collected.ts';
import { joinedId } from './id-columns.ts';
import type { Shape } from './shape.ts';

const MOST_UNITS = 10;

/** The sensors that a table's headings or name stand for. */
function groupOfColumns(
  { series, table, layout }: Shape,
  { collected, settings }: Reading,
): number {
  const at = { file: table.file };
  const sensors = (series[0].time ? series.slice(0, 1) : series).map(
    ({ sensor = '', coordinates }) => {
      const index = collected.sensorOf(sensor, at, layout === 'wide' ? undefined : table.file);
      collected.addCoordinates(index, coordinates);
      return index;
    },
  );
  if (new Set(sensors).size === sensors.length || settings.skipFaults)
    return collected.groupOf(sensors);
  const twice = series[sensors.findIndex((sensor, column) => sensors.indexOf(sensor) < column)];
  throw new SettingNeeded(
    `Two columns are headed ${quoted(twice.label)}.`,
    `Rename one, leave one out with --ignore-columns ${twice.column + 1}, or average them with --skip-faults.`,
    { setting: 'ignoreColumns', at },
  );
}

/** Finds the group of sensors that a row is of, or −1, and notes what the row says about them. */
export function groupFinder(shape: Shape, reading: Reading): (row: Row) => number {
  const { idColumns, layout, series, table, unitColumn, coordinatesIn } = shape;
  const { collected } = reading;
  const { units, groups } = collected;
  const groupsById = new Map<string, number>();
  /** That of every row, in a table without a column of ids. */
  const onlyGroup = idColumns.length > 0 ? undefined : groupOfColumns(shape, reading);
  for (const { unit } of series) units.add(unit);

  function groupOfId(row: Row): number {
    const id =
      idColumns.length === 1
        ? row.text(idColumns[0])
        : joinedId(idColumns.map((column) => row.text(column)));
    const known = groupsById.get(id);
    if (known !== undefined) return known;
    // Where rows have no time, only their first cell tells a total or a footer from a sensor.
    if (id === '' || (layout === 'transposed' && (row.width < 2 || isSummary(id)))) return -1;
    const at = { file: table.file, line: row.line };
    if (shape.areIdsPositions && collected.sensors.length >= LIMITS.sensors)
      throw unnamedVehicle(`more than ${counted(LIMITS.sensors, 'position')}`, at);
    const sensor = collected.sensorOf(id, at);
    if (shape.areIdsPositions) collected.sensors[sensor].isUnnamed = true;
    if (!coordinatesIn) collected.addCoordinates(sensor, null);
    const group = collected.groupOf(series[0].time ? [sensor] : series.map(() => sensor));
    groupsById.set(structuredClone(id), group);
    return group;
  }

  return (row) => {
    const group = onlyGroup ?? groupOfId(row);
    if (group < 0) return group;
    if (unitColumn !== undefined && units.size < MOST_UNITS) units.add(row.text(unitColumn));
    if (coordinatesIn) collected.addCoordinates(groups[group][0], coordinatesIn(row));
    return group;
  };
}
