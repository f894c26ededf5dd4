import type { LayoutName } from '../../../src-shared/domain/import-settings.ts';
import { isUnit, splitUnit } from '../cells/headings.ts';
import { tokensOf } from '../ids.ts';
import { compoundSeries, stackedSeries } from './paired-headings.ts';
import type { Roles } from './roles.ts';
import type { SeriesColumn } from './series-column.ts';
import type { InputColumn } from './structure.ts';
import type { TableContext } from './table-context.ts';
import { timesAcross } from './times-across.ts';
import { areVariables, variableColumns } from './variable-columns.ts';

export interface Arrangement {
  readonly layout: LayoutName;
  readonly series: readonly SeriesColumn[];
}

function wideSeries(
  values: readonly InputColumn[],
  { known, listedIds, notes }: TableContext,
): SeriesColumn[] {
  const isUnnamed = values.every(({ heading }) => heading === '');
  const idOf = ({ heading, index }: InputColumn, at: number): string => {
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
function onlySensor({ notes, named, known }: TableContext): string {
  const noted = notes.idAt(0) || notes.mentionedId;
  return noted === '' || (named.isKnown && !known.within(tokensOf(noted))) ? named.id : noted;
}

/** Whether the columns of readings are times, sensors, variables, or pairs of the last two. */
export function arrangementOf(roles: Roles, around: TableContext): Arrangement {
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
