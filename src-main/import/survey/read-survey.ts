import type { Site } from '../../../src-shared/domain/geography.ts';
import { decimalMarkOf } from '../cells/decimal-mark.ts';
import type { ImportContext } from '../context.ts';
import { quotedList, SettingNeeded } from '../faults.ts';
import type { Row, Table } from '../formats/table.ts';
import type { KnownIds } from '../ids.ts';
import { idsOf } from '../places/site-keys.ts';
import { describePosition, factsOfSites } from '../places/sites.ts';
import { readingsOf, type Readings } from '../read-readings.ts';
import { Collected, newReading, type Reading } from '../readings/collected.ts';
import { labelOf } from '../readings/named-column.ts';
import { Notes } from '../readings/notes.ts';
import { RowChecks } from '../readings/row-checks.ts';
import { shapeFrom, type Shape } from '../readings/shape.ts';
import { columnsOfTime } from '../readings/time-columns.ts';
import { valueReader } from '../readings/value-reader.ts';
import { selectVariable, type VariableShape } from '../readings/variables.ts';
import { offeredColumns, surveyRolesOf, variableOf, type SurveyRoles } from './columns.ts';
import { surveyTableOf, type SurveyTable } from './rows.ts';
import { surveyStamp } from './time.ts';

function requireSites({ columns, table }: SurveyTable, roles: SurveyRoles, known: KnownIds): void {
  const question = { choices: columns.map(labelOf), at: { file: table.file } };
  if (known.size > 0 && roles.ids.length === 0) {
    throw new SettingNeeded(
      'No column of ids was found to match the rows with the stations.',
      `Name it with --id-column${roles.position ? ', or leave out --stations' : ''}.`,
      { setting: 'idColumn', ...question },
    );
  }
  if (known.size === 0 && !roles.position) {
    throw new SettingNeeded(
      'No columns of latitude and longitude were found.',
      `Name them with --lat-column and --lon-column, among ${quotedList(question.choices, 30)}, or give a station table with --stations.`,
      { setting: 'latColumn', ...question },
    );
  }
}

function shapeOfSurvey(survey: SurveyTable, roles: SurveyRoles, context: ImportContext): Shape {
  const series = offeredColumns(roles, context.settings).map((column) => ({
    column,
    variable: variableOf(column),
  }));
  const notes = new Notes(survey.notes);
  return shapeFrom(
    survey.table,
    survey,
    roles,
    { layout: 'survey', series },
    { ...context, notes },
  );
}

/** What the columns that are left say of each row's site. */
function factsOf(
  survey: SurveyTable,
  { ids, ignored, variable, time }: SurveyRoles,
  { series }: VariableShape,
): Pick<Site, 'name' | 'attributes'>[] {
  const values = series.map(({ column }) => survey.columns[column]);
  return factsOfSites(survey, [...ids, ...ignored, ...values, ...columnsOfTime(time), variable]);
}

async function collect(
  survey: SurveyTable,
  roles: SurveyRoles,
  shape: VariableShape,
  reading: Reading,
): Promise<void> {
  const { table, series, firstLine, unitColumn, coordinatesIn } = shape;
  const { collected } = reading;
  const columns = series.map(({ column }) => column);
  const decimal = await decimalMarkOf(table, columns, firstLine, reading);
  const readValue = valueReader(table.file, decimal, reading);
  const checks = new RowChecks(shape, reading);
  const stamp = surveyStamp(survey, roles.time, shape, reading);
  const ids = roles.ids.length > 0 ? idsOf(roles.ids) : undefined;
  const facts = factsOf(survey, roles, shape);
  const rowAt = new Map(survey.rows.map(({ line }, at) => [line, at]));
  for (const { unit } of series) collected.units.add(unit);

  function take(row: Row): void {
    const at = rowAt.get(row.line);
    if (at === undefined || checks.isOfOtherVariable(row) || !checks.isWhole(row)) return;
    const id = ids ? ids[at] || `line ${row.line}` : String(collected.sensors.length + 1);
    const sensor = collected.sensorOf(id, { file: table.file, line: row.line });
    collected.sensors[sensor].facts ??= facts[at];
    collected.addCoordinates(sensor, coordinatesIn?.(row) ?? null);
    if (unitColumn !== undefined) collected.units.add(row.text(unitColumn));
    collected.addRecord(stamp, collected.groupOf(series.map(() => sensor)));
    for (const each of series) collected.values.push(readValue(row, each));
  }

  await table.scan((row) => void take(row));
}

/** Reads a table in which each row is a site with one reading. `known` are the ids of a station table. */
export async function readSurvey(
  table: Table,
  known: KnownIds,
  context: ImportContext,
): Promise<Readings> {
  const survey = await surveyTableOf(table, known, context);
  const roles = surveyRolesOf(survey, known, context);
  const shape = shapeOfSurvey(survey, roles, context);
  requireSites(survey, roles, known);
  if (known.size === 0) describePosition(survey, context);
  const { selections, variable } = await selectVariable([shape], context);
  refuseTwinColumns(selections[0]);
  if (!roles.variable) context.findings.variables = roles.values.map(variableOf);
  const collected = new Collected();
  await collect(survey, roles, selections[0], newReading(collected, context));
  return readingsOf(collected, variable, table.file, context);
}

function refuseTwinColumns({ series, table }: VariableShape): void {
  if (series.length === 1) return;
  const choices = series.map(({ column }) => String(column + 1));
  throw new SettingNeeded(
    `Several columns are headed ${quotedList([series[0].label])}.`,
    `Choose one by its number with --value-column: ${choices.join(' or ')}.`,
    { setting: 'valueColumn', choices, at: { file: table.file } },
  );
}
