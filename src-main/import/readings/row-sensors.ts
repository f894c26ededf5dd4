import { isSummary } from '../cells/vocabulary.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import type { Row } from '../formats/table.ts';
import type { Collected, Reading } from './collected.ts';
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

/** Finds the sensors that each row is of, and notes what it says about them. */
export class RowSensors {
  readonly #shape: Shape;
  readonly #collected: Collected;
  readonly #groupsById = new Map<string, number>();
  /** That of every row, in a table without a column of ids. */
  readonly #onlyGroup: number | undefined;

  constructor(shape: Shape, reading: Reading) {
    this.#shape = shape;
    this.#collected = reading.collected;
    this.#onlyGroup = shape.idColumns.length > 0 ? undefined : groupOfColumns(shape, reading);
    for (const { unit } of shape.series) reading.collected.units.add(unit);
  }

  /** −1 for a row that names no sensor. */
  groupOf(row: Row): number {
    const { unitColumn, coordinatesIn } = this.#shape;
    const { units, groups } = this.#collected;
    const group = this.#onlyGroup ?? this.#groupOfId(row);
    if (group < 0) return group;
    if (unitColumn !== undefined && units.size < MOST_UNITS) units.add(row.text(unitColumn));
    if (coordinatesIn) this.#collected.addCoordinates(groups[group][0], coordinatesIn(row));
    return group;
  }

  #groupOfId(row: Row): number {
    const { idColumns, layout, series, table } = this.#shape;
    const id =
      idColumns.length === 1
        ? row.text(idColumns[0])
        : joinedId(idColumns.map((column) => row.text(column)));
    const known = this.#groupsById.get(id);
    if (known !== undefined) return known;
    // Where rows have no time, only their first cell tells a total or a footer from a sensor.
    if (id === '' || (layout === 'transposed' && (row.width < 2 || isSummary(id)))) return -1;
    const sensor = this.#collected.sensorOf(id, { file: table.file, line: row.line });
    const group = this.#collected.groupOf(series[0].time ? [sensor] : series.map(() => sensor));
    this.#groupsById.set(structuredClone(id), group);
    return group;
  }
}
