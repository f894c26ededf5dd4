import type { LayoutName } from '../../../src-shared/import-settings.ts';
import { isUnit, splitUnit } from '../cells/headings.ts';
import type { ReadSettings } from '../context.ts';
import { tokensOf, type KnownIds } from '../ids.ts';
import type { Notes } from './notes.ts';
import { compoundSeries, stackedSeries } from './paired-headings.ts';
import type { Roles } from './roles.ts';
import type { Column } from './structure.ts';
import type { TimeTexts } from './time-reader.ts';
import { timesAcross } from './times-across.ts';
import { areVariables, variableColumns } from './variable-columns.ts';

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

function wideSeries(
  values: readonly Column[],
  { known, listedIds, notes }: Surroundings,
): SeriesColumn[] {
  const isUnnamed = values.every(({ heading }) => heading === '');
  const idOf = ({ heading, index }: Column, at: number): string => {
    if (isUnnamed) return listedIds.length === values.length ? listedIds[at] : String(at);
    if (known.find(heading)) return heading;
    const { name, unit } = splitUnit(heading);
    return isUnit(unit) || known.find(name) ? name : heading || `column ${index + 1}`;
  };
  return values.map((column, at) => ({
    column,
    sensor: idOf(column, at),
    variable: notes.variable,
  }));
}

/** The one sensor of a table without ids: as its notes say, unless only its name is a known id. */
function onlySensor({ notes, named, known }: Surroundings): string {
  const noted = notes.idAt(0) || notes.mentionedId;
  return noted === '' || (named.isKnown && !known.within(tokensOf(noted))) ? named.id : noted;
}

/** Whether the columns of readings are times, sensors, variables, or pairs of the last two. */
export function arrangementOf(roles: Roles, around: Surroundings): Arrangement {
  const { settings, notes, known } = around;
  const { values } = roles;
  const hasId = roles.ids.length > 0;
  const sensor = hasId ? undefined : onlySensor(around);
  const areSensors = !hasId && values.some(({ heading }) => known.find(heading));

  const isForced = settings.layout === 'hours' || settings.layout === 'transposed';
  const mayBeTimes = isForced || (!settings.layout && !areSensors);
  const across = mayBeTimes ? timesAcross(values, roles.time, { isForced, hasId }) : [];
  if (across.length > 0) {
    const layout = (across[0].time.date ?? across[0].time.year) ? 'transposed' : 'hours';
    return {
      layout,
      series: across.map((timed) => ({ ...timed, sensor, variable: notes.variable })),
    };
  }
  if (!hasId && settings.layout !== 'single') {
    const paired =
      stackedSeries(values, around) ?? (areSensors ? undefined : compoundSeries(values));
    if (paired) return { layout: 'wide', series: paired };
    if (!areVariables(roles, around)) return { layout: 'wide', series: wideSeries(values, around) };
  }
  const series = variableColumns(roles, settings).map((column) => ({
    column,
    sensor,
    variable: column.heading || `column ${column.index + 1}`,
  }));
  return { layout: hasId ? 'long' : 'single', series };
}
