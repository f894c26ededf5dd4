import { splitUnit } from '../cells/headings.ts';
import { namesQuantity } from '../cells/vocabulary.ts';
import { shareOf } from '../tally.ts';
import type { SeriesColumn } from './series-column.ts';
import type { TableContext } from './table-context.ts';
import type { InputColumn } from './structure.ts';

/** Tables in which each column is one variable of one sensor. */

const JOINT = '[ _:|/.-]+';
const VARIABLE = '(?<variable>pm ?2[._]5|[^ _:|/.-]+)';
const COMPOUNDS = [`^(?<sensor>.+?)${JOINT}${VARIABLE}$`, `^${VARIABLE}${JOINT}(?<sensor>.+)$`].map(
  (pattern) => new RegExp(pattern, 'i'),
);

const distinct = (names: readonly string[]): string[] => [...new Set(names)];
const areQuantities = (names: readonly string[]): boolean => shareOf(names, namesQuantity) > 0.5;

/** Headings such as "North_pm25", "North_no2" and "South_pm25". */
export function compoundSeries(values: readonly InputColumn[]): SeriesColumn[] | undefined {
  const splitBy = (pattern: RegExp): Required<Omit<SeriesColumn, 'time'>>[] =>
    values.map((column) => {
      const { sensor = '', variable = '' } =
        pattern.exec(splitUnit(column.heading).name)?.groups ?? {};
      return { column, sensor, variable };
    });
  return COMPOUNDS.map(splitBy).find((series) => {
    const sensors = distinct(series.map(({ sensor }) => sensor));
    const variables = distinct(series.map(({ variable }) => variable));
    const bothRepeat = [sensors, variables].every(
      ({ length }) => length > 1 && length < series.length,
    );
    return (
      bothRepeat && !sensors.includes('') && areQuantities(variables) && !areQuantities(sensors)
    );
  });
}

/** A line such as "Site name" names the sensor of each column. */
function labelledSeries(
  values: readonly InputColumn[],
  { notes, known }: TableContext,
): SeriesColumn[] {
  const headings = distinct(values.map(({ heading }) => heading));
  // Headings that all differ are then a second name of each sensor, unless they are quantities.
  const areIds = headings.length === values.length && !headings.some(namesQuantity);
  return values.map((column) => ({
    column,
    sensor:
      areIds && !known.find(notes.idAt(column.index)) ? column.heading : notes.idAt(column.index),
    variable: areIds ? notes.variable : column.heading,
  }));
}

/** Two lines of headings, one of sensors and one of variables. */
export function stackedSeries(
  values: readonly InputColumn[],
  around: TableContext,
): SeriesColumn[] | undefined {
  const { notes, known } = around;
  if (distinct(values.map(({ index }) => notes.idAt(index))).length > 1)
    return labelledSeries(values, around);
  const twins = [...Map.groupBy(values, ({ heading }) => heading).values()].find(
    ({ length }) => length > 1,
  );
  const otherLine = twins && notes.lineTellingApart(twins.map(({ index }) => index));
  if (!otherLine) return undefined;
  const isOtherQuantity =
    namesQuantity(otherLine(twins[0].index)) && !namesQuantity(twins[0].heading);
  const headsSensors = isOtherQuantity || values.some(({ heading }) => known.find(heading));
  return values.map((column) => {
    const names = [column.heading, otherLine(column.index)];
    const [sensor, variable] = headsSensors ? names : names.reverse();
    return { column, sensor, variable };
  });
}
