import type { SettingName } from '../../../src-shared/domain/import-settings.ts';
import { flagOf } from '../../../src-shared/api/validation.ts';
import { baseName } from '../../../src-shared/presentation/words.ts';

export type Correctable = Exclude<SettingName, 'readings' | 'stations' | 'edges' | 'roads'>;

interface SettingField {
  readonly label: string;
  readonly help?: string;
  /** Text unless told. A list is typed with commas. The last three offer what the files hold. */
  readonly kind?: 'number' | 'check' | 'list' | 'variable' | 'readings' | 'stations';
  /** Each value with its label. */
  readonly options?: Readonly<Record<string, string>>;
  readonly example?: string;
  readonly bounds?: { readonly min?: number; readonly max?: number; readonly whole?: boolean };
}

type Group = Partial<Record<Correctable, SettingField>>;

export const TABLE_LABELS = {
  readings: 'Readings',
  stations: 'Stations',
  edges: 'Edges',
  roads: 'Roads',
};

/** The label of the box that sets the coordinate system to `local`. */
export const LOCAL_METRES = 'Local metres';

export const MAIN_SETTINGS = {
  variable: { label: 'Variable', kind: 'variable', example: 'PM2.5' },
  unit: { label: 'Unit', example: 'µg/m³' },
  timezone: {
    label: 'Time zone',
    example: 'UTC',
    help: 'For times that name none: a place such as Europe/Madrid, which follows clock changes, or a fixed offset such as UTC+1.',
  },
  step: {
    label: 'Step',
    example: '1h',
    help: 'Such as 5min, 1h, 1d or 1mo. Readings within one step are combined.',
  },
} satisfies Group;

const COLUMNS = {
  layout: {
    label: 'Shape',
    options: {
      wide: 'Sensor columns',
      long: 'Reading rows',
      single: 'Sensor files',
      hours: 'Hour columns',
      transposed: 'Sensor rows',
      survey: 'Survey',
    },
    help: 'A column for each sensor; a row for each reading; a file for each sensor; a column for each hour or day; a row for each sensor; or a survey, with a row for each site and no times.',
  },
  headerLine: {
    label: 'Line of headings',
    kind: 'number',
    bounds: { min: 0, whole: true },
    help: '0 where there are none.',
  },
  timeColumns: {
    label: 'Time columns',
    kind: 'list',
    help: 'Headings or numbers, separated by commas: Date, Time.',
  },
  idColumn: { label: 'Sensor ids', kind: 'readings' },
  valueColumn: { label: 'Readings', kind: 'readings' },
  variableColumn: { label: 'Variable names', kind: 'readings' },
  flagColumn: { label: 'Quality flags', kind: 'readings' },
  ignoreColumns: {
    label: 'Leave out',
    kind: 'list',
    help: 'Headings or numbers of columns, separated by commas.',
  },
} satisfies Group;

const TIMES = {
  dateOrder: {
    label: 'Date order',
    options: { dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' },
  },
  stamps: {
    label: 'Times mark',
    options: { begin: 'The beginning', end: 'The end' },
    help: 'Times that mark the end of their interval, as hour-ending data do, are moved to its beginning.',
  },
  combine: { label: 'Within a step', options: { mean: 'Average', sum: 'Add up' } },
  start: {
    label: 'First time',
    example: '2024-01-01T00:00',
    help: 'For a series without times. It needs a step too. For a survey, its date.',
  },
  since: { label: 'Keep from', example: '2024-01-01' },
  until: { label: 'Keep until', example: '2024-12-31' },
} satisfies Group;

const FAULTS = {
  missing: {
    label: 'Marks of a gap',
    kind: 'list',
    example: '0, -1',
    help: 'Besides the usual NA, No data, -999 and so on.',
  },
  notMissing: {
    label: 'Not gaps',
    kind: 'list',
    example: '-999',
    help: 'Numbers that usually mark a gap but are readings here.',
  },
  min: {
    label: 'Least reading',
    kind: 'number',
    help: 'Lower readings are dropped, and no estimate goes below it.',
  },
  max: {
    label: 'Greatest reading',
    kind: 'number',
    help: 'Higher readings are dropped, and no estimate goes above it.',
  },
  dropFlags: {
    label: 'Flags to drop',
    kind: 'list',
    help: 'Unless you list them, only flags that plainly mean invalid drop their readings.',
  },
  belowLimit: {
    label: 'Below a limit',
    options: { half: 'Half the limit', zero: 'Zero', limit: 'The limit', missing: 'A gap' },
    help: 'What a reading such as <0.5 counts as.',
  },
  skipFaults: { label: 'Drop what cannot be read', kind: 'check' },
} satisfies Group;

const POSITIONS = {
  crs: {
    label: 'Coordinate system',
    example: 'EPSG:25830',
    help: 'The EPSG code of eastings and northings.',
  },
  latColumn: { label: 'Latitude or north', kind: 'stations' },
  lonColumn: { label: 'Longitude or east', kind: 'stations' },
  stationIdColumn: { label: 'Station ids', kind: 'stations' },
  capacity: {
    label: 'Capacity',
    example: 'capacity_mw',
    help: 'A column of the stations. Readings are then modelled as shares of it, as suits power plants.',
  },
  edgeKind: { label: 'Edges hold', options: { distance: 'Distances', weight: 'Weights' } },
  graphThreshold: {
    label: 'Lightest edge',
    kind: 'number',
    example: '0.1',
    bounds: { min: 0, max: 1 },
    help: 'Edges of the sensor graph with a lower weight are removed.',
  },
  swapCoordinates: { label: 'Swap latitude and longitude', kind: 'check' },
} satisfies Group;

const ROADS = {
  directionColumn: {
    label: 'Directions of travel',
    kind: 'stations',
    help: 'A column of the stations with compass points, such as N or eastbound, or degrees from north.',
  },
  roadLayer: { label: 'Layer of roads', help: 'Where the file has several layers of lines.' },
  roadClasses: {
    label: 'Classes to keep',
    kind: 'list',
    example: 'motorway, trunk',
    help: 'Left empty, all are kept but footways, cycleways, service roads and the like.',
  },
  otherCarriageway: {
    label: 'Moved sensors',
    kind: 'list',
    help: 'Those on the other carriageway. Click a sensor on the map to move it.',
  },
} satisfies Group;

const FORMAT = {
  delimiter: {
    label: 'Separator',
    options: { ',': 'Comma', ';': 'Semicolon', tab: 'Tab', '|': 'Bar', space: 'Spaces' },
  },
  decimal: { label: 'Decimal mark', options: { '.': 'Point', ',': 'Comma' } },
  encoding: {
    label: 'Encoding',
    example: 'utf-8',
    help: 'For text that is not Unicode: windows-1252, windows-1250, gb18030, shift_jis…',
  },
  sheet: { label: 'Sheet', help: "A workbook's sheet, or the key in an HDF5 or npz file." },
} satisfies Group;

export const SETTING_GROUPS = {
  Columns: COLUMNS,
  Times: TIMES,
  'Gaps and faults': FAULTS,
  Positions: POSITIONS,
  Roads: ROADS,
  'File format': FORMAT,
};

const ALL = {
  ...MAIN_SETTINGS,
  ...COLUMNS,
  ...TIMES,
  ...FAULTS,
  ...POSITIONS,
  ...ROADS,
  ...FORMAT,
};
export const FIELDS: Record<Correctable, SettingField> = ALL;

export const isCorrectable = (setting: string | null | undefined): setting is Correctable =>
  Object.hasOwn(FIELDS, setting ?? '');

const LABELS = new Map([
  ...Object.entries(FIELDS).map(([setting, { label }]) => [flagOf(setting), `“${label}”`] as const),
  ['--stations', '“Add files”'],
  ['--roads', 'a file that holds “Roads”'],
  ['--readings', 'the files'],
]);

/** A message of the importer, with the window's labels for flags, and files without their folders. */
export function inWindowWords(message: string, paths: readonly string[]): string {
  const short = paths.reduce((text, path) => text.replaceAll(path, () => baseName(path)), message);
  return short
    .replaceAll('give --crs local', `tick “${LOCAL_METRES}”`)
    .replace(
      /give --layout (\w+)/g,
      (_, layout: string) => `set “Shape” to “${FIELDS.layout.options?.[layout] ?? layout}”`,
    )
    .replace(/--[a-z]+(-[a-z]+)*/g, (flag) => LABELS.get(flag) ?? flag);
}
