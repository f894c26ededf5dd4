import type { LayoutName } from '../../../src-shared/import-settings.ts';
import { isUnit, namesMeant, splitUnit, wordsOf } from '../cells/headings.ts';
import { idRank, isDescriptor, isValue, quantitiesIn } from '../cells/vocabulary.ts';
import type { ReadSettings } from '../context.ts';
import { tokensOf, type KnownIds } from '../ids.ts';
import { shareOf } from '../tally.ts';
import type { Notes } from './notes.ts';
import type { Roles } from './roles.ts';
import { filledCells, type Column } from './structure.ts';
import type { TimeTexts } from './time-reader.ts';
import { timesAcross } from './times-across.ts';

/** A column of readings. What it leaves unsaid comes from each row. */
export interface SeriesColumn {
  readonly column: Column;
  readonly sensor?: string;
  /** Empty where the table does not say. */
  readonly variable: string;
  readonly time?: TimeTexts;
}

export interface Arrangement {
  readonly layout: LayoutName;
  readonly series: readonly SeriesColumn[];
}

/** What is known of a table from outside its own cells. */
export interface Surroundings {
  readonly settings: ReadSettings;
  readonly known: KnownIds;
  /** Ids for columns without headings, in order. */
  readonly listedIds: readonly string[];
  readonly notes: Notes;
  /** The sensor that the file's name suggests. */
  readonly named: { readonly id: string; readonly isKnown: boolean };
  /** Whether another table has the same headings for the same times. */
  readonly hasTwin: boolean;
}

const asVariable = (column: Column): string => column.heading || `column ${column.index + 1}`;

/** The columns that could be the variable, without those that only describe a reading. */
function variableColumns(
  { values, variable }: Roles,
  { variable: wanted }: ReadSettings,
): readonly Column[] {
  const isWanted = ({ heading }: Column): boolean =>
    wanted !== undefined && namesMeant(wanted, [heading]).length > 0;
  const isMeasured = ({ heading }: Column): boolean =>
    isValue(heading) ||
    /^NO$/.test(heading) ||
    !(isDescriptor(splitUnit(heading).name) || idRank(heading) > 0);
  const generic = values.filter(({ heading }) => isValue(heading));
  const filled = values.filter((column) => column.kind !== 'empty' && isMeasured(column));
  const usual = [
    variable ? generic.slice(0, 1) : [],
    generic.length === 1 && !filled.some(({ heading }) => quantitiesIn(heading).length > 0)
      ? generic
      : [],
    filled,
    values,
  ];
  const found = usual.find((columns) => columns.length > 0) ?? [];
  return found.some(isWanted) ? found : [...found, ...values.filter(isWanted)];
}

/** Headings such as "North_pm25", "North_no2", "South_pm25": a sensor and a variable each. */
function compoundSeries(values: readonly Column[]): SeriesColumn[] | undefined {
  const splits = [
    /^(?<sensor>.+)[ _:|/.-]+(?<variable>pm ?2[._]5)$|^(?<sensor>.+?)[ _:|/.-]+(?<variable>[^ _:|/.-]+)$/i,
    /^(?<variable>pm ?2[._]5|[^ _:|/.-]+)[ _:|/.-]+(?<sensor>.+)$/i,
  ];
  for (const split of splits) {
    const series = values.map((column) => {
      const { sensor = '', variable = '' } =
        split.exec(splitUnit(column.heading).name)?.groups ?? {};
      return { column, sensor, variable };
    });
    const [sensors, variables] = [
      new Set(series.map(({ sensor }) => sensor)),
      new Set(series.map(({ variable }) => variable)),
    ];
    const repeats =
      sensors.size > 1 &&
      variables.size > 1 &&
      sensors.size < series.length &&
      variables.size < series.length;
    const areQuantities = (names: Set<string>): boolean =>
      shareOf([...names], (name) => quantitiesIn(name).length > 0) > 0.5;
    if (repeats && !sensors.has('') && areQuantities(variables) && !areQuantities(sensors))
      return series;
  }
  return undefined;
}

/** Two lines of headings, one of sensors and one of variables. */
function stackedSeries(
  values: readonly Column[],
  { notes, known }: Surroundings,
): SeriesColumn[] | undefined {
  if (new Set(values.map(({ index }) => notes.idAt(index))).size > 1) {
    const areOwn =
      new Set(values.map(({ heading }) => heading)).size === values.length &&
      new Set(values.map(({ index }) => notes.idAt(index))).size === values.length;
    return values.map((column) => ({
      column,
      sensor: areOwn && known.find(column.heading) ? column.heading : notes.idAt(column.index),
      variable:
        areOwn && !values.some(({ heading }) => quantitiesIn(heading).length > 0)
          ? ''
          : column.heading,
    }));
  }
  const twins = [...Map.groupBy(values, ({ heading }) => heading).values()].find(
    (group) => group.length > 1,
  );
  const other = twins && notes.lineTellingApart(twins.map(({ index }) => index));
  if (!other) return undefined;
  const isSensorBelow =
    values.some(({ heading }) => known.find(heading)) ||
    quantitiesIn(other(twins[0].index)).length > quantitiesIn(twins[0].heading).length;
  return values.map((column) => {
    const [sensor, variable] = isSensorBelow
      ? [column.heading, other(column.index)]
      : [other(column.index), column.heading];
    return { column, sensor, variable };
  });
}

/** Whether the columns of a table without ids are one sensor's variables, and not sensors. */
function areVariables({ values, position }: Roles, around: Surroundings): boolean {
  const { settings, known, notes, named, hasTwin } = around;
  if (settings.layout === 'single' || settings.layout === 'wide')
    return settings.layout === 'single';
  const headings = values.map(({ heading }) => heading);
  if (headings.some((heading) => known.find(heading) ?? known.find(splitUnit(heading).name)))
    return false;
  if (position || settings.valueColumn !== undefined) return true;
  const quantities = headings
    .map((heading) => quantitiesIn(heading).join())
    .filter((words) => words !== '' && !/^p[12]$/.test(words));
  const isOneQuantity = new Set(quantities).size === 1 && quantities.length === headings.length;
  if (headings.length === 1)
    return (
      hasTwin ||
      named.isKnown ||
      headings[0] === '' ||
      quantities.length > 0 ||
      isValue(headings[0]) ||
      notes.idAt(0) !== '' ||
      isUnit(splitUnit(headings[0]).unit)
    );
  const areAlike =
    new Set(headings.map((heading) => wordsOf(heading).join().replace(/\d+/g, '0'))).size === 1 &&
    !headings.every((heading) => /^pm/i.test(heading));
  if (areAlike || (isOneQuantity && !hasTwin)) return false;
  const isChosen =
    settings.variable !== undefined && namesMeant(settings.variable, headings).length === 1;
  const isNoted = notes.idAt(0) !== '' && headings.length <= 12 && quantities.length > 0;
  return (
    isChosen ||
    isNoted ||
    quantities.length >= headings.length / 2 ||
    (hasTwin &&
      (named.isKnown ||
        quantities.length > 0 ||
        !(quantitiesIn(named.id).length > 0 || headings.every((heading) => /\d/.test(heading)))))
  );
}

function wideSeries(
  values: readonly Column[],
  { known, listedIds, notes }: Surroundings,
): SeriesColumn[] {
  const isUnnamed = values.every(({ heading }) => heading === '');
  const idOf = ({ heading, index }: Column, at: number): string => {
    if (isUnnamed) return listedIds.length === values.length ? listedIds[at] : String(at);
    const { name, unit } = splitUnit(heading);
    if (known.find(heading)) return heading;
    return isUnit(unit) || known.find(name) ? name : heading || `column ${index + 1}`;
  };
  return values.map((column, at) => ({
    column,
    sensor: idOf(column, at),
    variable: notes.variable,
  }));
}

export function arrangementOf(roles: Roles, around: Surroundings): Arrangement {
  const { settings, notes, named, known } = around;
  const hasId = roles.ids.length > 0;
  const noted = notes.idAt(0) || notes.mentionedId;
  const sensor = hasId
    ? undefined
    : named.isKnown && !known.within(tokensOf(noted))
      ? named.id
      : noted || named.id;
  const isForced = settings.layout === 'hours' || settings.layout === 'transposed';
  const areSensors = !hasId && roles.values.some(({ heading }) => known.find(heading));
  const across =
    isForced || (!settings.layout && !areSensors)
      ? timesAcross(roles.values, roles.time, { isForced, hasId })
      : [];
  if (across.length > 0) {
    const layout = (across[0].time.date ?? across[0].time.year) ? 'transposed' : 'hours';
    return {
      layout,
      series: across.map((timed) => ({ ...timed, sensor, variable: notes.variable })),
    };
  }
  const paired =
    hasId || settings.layout === 'single'
      ? undefined
      : (stackedSeries(roles.values, around) ??
        (areSensors ? undefined : compoundSeries(roles.values)));
  if (paired) return { layout: 'wide', series: paired };
  if (!hasId && !areVariables(roles, around)) {
    return {
      layout: 'wide',
      series: wideSeries(
        roles.values.filter(
          (column) =>
            column.heading !== '' ||
            filledCells(column).length > 0 ||
            roles.values[0].heading === '',
        ),
        around,
      ),
    };
  }
  const series = variableColumns(roles, settings).map((column) => ({
    column,
    sensor,
    variable: asVariable(column),
  }));
  return { layout: hasId ? 'long' : 'single', series };
}
