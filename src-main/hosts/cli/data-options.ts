import { type Command, Option } from 'commander';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { SettingName } from '../../../src-shared/domain/import-settings.ts';
import { flagOf } from '../../../src-shared/api/validation.ts';
import { addCovariateOptions } from './covariate-options.ts';
import { listFlag, numberFlag } from './flags.ts';
import { noteIdle } from './idle-flags.ts';
import { addCommonOptions, type Flags } from './run.ts';
import { addScreeningOptions, screeningOf } from './screening-options.ts';
import { filesFlag } from './wildcards.ts';

type Flag = readonly [value: string, help: string, parse?: (text: string) => unknown];

const USUAL = {
  readings: ['<file...>', 'files, folders or archives of readings', filesFlag],
  stations: ['<file>', 'the positions of the sensors'],
  edges: ['<file>', 'from, to, and a distance or a weight; or a matrix'],
  roads: ['<file>', 'road lines: GeoJSON, a shapefile, a GeoPackage or an .osm.pbf'],
  variable: ['<name>', 'which variable to read, where there are several'],
  timezone: ['<zone>', 'the zone of times without one (default: UTC)'],
  crs: ['<code>', 'the system of projected coordinates, as EPSG:N, or local for plain metres'],
  capacity: ['<column>', 'the column of the stations that holds capacities'],
  missing: ['<value...>', 'further marks of a missing reading'],
  graphThreshold: ['<weight>', 'lighter edges are removed (default: 0.1)', numberFlag],
} satisfies Partial<Record<SettingName, Flag>>;

const CORRECTIONS: Record<Exclude<SettingName, keyof typeof USUAL>, Flag> = {
  step: ['<length>', 'the step to resample to: 5min, 1h, 1d, 1mo'],
  combine: ['<how>', 'mean or sum, for readings within one step (default: mean)'],
  start: ['<time>', 'the first time of a series without times, or the date of a survey'],
  since: ['<time>', 'leave out earlier readings'],
  until: ['<time>', 'leave out later readings'],
  dateOrder: ['<order>', 'dmy, mdy or ymd'],
  stamps: ['<edge>', 'begin or end: which edge of its interval a time marks (default: begin)'],
  unit: ['<unit>', 'the unit of the readings'],
  min: ['<value>', 'the least that a reading can be', numberFlag],
  max: ['<value>', 'the most that a reading can be', numberFlag],
  notMissing: ['<value...>', 'numbers such as -999 that are real readings here'],
  dropFlags: ['<flags>', 'the quality flags whose readings are dropped, as A,B', listFlag],
  belowLimit: ['<rule>', 'what "<0.5" counts as: half, zero, limit or missing'],
  skipFaults: ['', 'drop and count what cannot be read, instead of stopping'],
  encoding: ['<name>', 'the code page of text that is not Unicode'],
  delimiter: ['<mark>', 'a character, tab, or space for aligned columns'],
  decimal: ['<mark>', 'the decimal mark: . or ,'],
  sheet: ['<name>', "a workbook's sheet, or the key in an HDF5 or npz file"],
  headerLine: ['<line>', 'the line of the headings; 0 for none', numberFlag],
  layout: ['<shape>', 'wide, long, single, hours, transposed or survey'],
  timeColumns: ['<columns>', 'the columns that make up the time, as A,B', listFlag],
  idColumn: ['<column>', 'the column of sensor ids; A+B joins two'],
  variableColumn: ['<column>', "the column that names each row's variable"],
  valueColumn: ['<column>', 'the column of readings'],
  flagColumn: ['<column>', 'the column of quality flags'],
  ignoreColumns: ['<columns>', 'columns to leave out, as A,B', listFlag],
  stationIdColumn: ['<column>', "the stations' column of ids"],
  latColumn: ['<column>', "the stations' latitudes or northings"],
  lonColumn: ['<column>', "the stations' longitudes or eastings"],
  swapCoordinates: ['', 'read latitudes as longitudes, and the reverse'],
  edgeKind: ['<kind>', 'distance or weight'],
  roadLayer: ['<name>', 'the layer that holds the roads, where there are several'],
  roadClasses: [
    '<classes>',
    'the classes of road to keep, as A,B (default: all but paths and service roads)',
    listFlag,
  ],
  directionColumn: ['<column>', "the stations' directions of travel"],
  otherCarriageway: ['<ids>', 'sensors to move to the opposite carriageway, as A,B', listFlag],
};

function addFlags(command: Command, flags: Record<string, Flag>): void {
  for (const [setting, [value, help, parse = String]] of Object.entries(flags)) {
    const usage = `${flagOf(setting)} ${value}`.trim();
    if (parse === String) command.option(usage, help);
    else command.option(usage, help, parse);
  }
}

/** The flags of DATA, and `--project` and `--json`. */
export function addDataOptions(command: Command): Command {
  command
    .optionsGroup('Data:')
    .option('--dataset <name>', 'a dataset stored in the project')
    .option('--example', 'the simulated city')
    .addOption(new Option('--road-example', 'the simulated roads').conflicts('example'))
    .option('--study', "take the dataset's stored study, which other flags override");
  addFlags(command, USUAL);
  addScreeningOptions(addCovariateOptions(command));
  addFlags(command.optionsGroup('Reading files (detected unless given):'), CORRECTIONS);
  return addCommonOptions(command);
}

/** `--crs` applies to these too. */
const SITE_FILES = ['targets', 'candidates', 'weights', 'area', 'exclude', 'region'];

/** The `data` field of a request. */
export function dataSourceOf(flags: Flags, { takesStudy = false } = {}): Flags {
  if (!takesStudy) noteIdle(flags, ['study'], 'on this command');
  const { dataset, readings, example = flags.roadExample && 'roads' } = flags;
  if ([dataset, example, readings].filter((choice) => choice !== undefined).length !== 1) {
    throw new InputError(
      'This command needs one source of data.',
      'Give --readings FILE, --dataset NAME or --example.',
    );
  }
  const given = Object.keys({ ...USUAL, ...CORRECTIONS }).filter(
    (setting) => flags[setting] !== undefined,
  );
  const screening = screeningOf(flags);
  if (readings !== undefined) {
    const files = Object.fromEntries(given.map((setting) => [setting, flags[setting]]));
    return { files, ...screening };
  }
  const idle = given.find((setting) => setting !== 'crs');
  if (SITE_FILES.every((flag) => flags[flag] === undefined))
    noteIdle(flags, ['crs'], 'without a file of positions');
  if (idle === undefined) return { ...(example ? { example } : { dataset }), ...screening };
  throw new InputError(
    `${flagOf(idle)} is for reading files, and does not change a stored dataset or the example.`,
    'Leave it out, or give --readings.',
  );
}
