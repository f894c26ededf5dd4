import { keyOf, namesMeant, splitUnit } from '../cells/headings.ts';
import { isValue } from '../cells/vocabulary.ts';
import type { ImportContext } from '../context.ts';
import { quoted, quotedList, SettingNeeded } from '../faults.ts';
import type { Shape } from './shape.ts';

/** A table with only the columns of the chosen variable, and the name that its rows give it. */
export interface VariableShape extends Shape {
  readonly rowVariable?: string;
}

const MOST_VARIABLES = 1000;

async function variablesIn(shape: Shape): Promise<string[]> {
  const { table, variableColumn, firstLine, series, headings, idColumns, time } = shape;
  if (variableColumn === undefined) return [...new Set(series.map(({ variable }) => variable))];
  const names = new Set<string>();
  const key = idColumns.at(0) ?? time.columns.at(0)?.[1] ?? 0;
  await table.scan((row) => {
    if (row.line >= firstLine && row.text(key) !== '') names.add(row.text(variableColumn));
    return names.size > MOST_VARIABLES;
  });
  return [...names].filter((name) => name !== '' && name !== headings[variableColumn]);
}

const isUnnamed = (name: string): boolean =>
  name === '' || isValue(name) || /^column \d+$/.test(name);

function ask(cause: string, choices: readonly string[], { table, layout }: Shape): SettingNeeded {
  const otherwise = layout === 'single' ? ' If these are sensors, give --layout wide.' : '';
  return new SettingNeeded(
    cause,
    `Choose one with --variable: ${quotedList(choices, 40)}.${otherwise}`,
    {
      setting: 'variable',
      choices,
      at: { file: table.file },
    },
  );
}

/** The names to read: all of them where the files hold only one variable. */
function chosenAmong(names: readonly string[], first: Shape, wanted: string | undefined): string[] {
  const named = names.filter((name) => name !== '');
  const distinct = new Set(named.map((name) => keyOf(splitUnit(name).name)));
  if (wanted === undefined) {
    if (distinct.size <= 1) return [...names];
    throw ask('There are several variables.', named, first);
  }
  const meant = namesMeant(wanted, named);
  if (new Set(meant.map((name) => name.toLowerCase())).size > 1)
    throw ask(`${quoted(wanted)} fits several variables.`, meant, first);
  if (meant.length > 0) return [...meant, ''];
  // Where the files do not name their one variable, the setting names it.
  if (named.length <= 1 && named.every(isUnnamed)) return [...names];
  throw ask(`There is no variable ${quoted(wanted)}.`, named, first);
}

export async function selectVariable(
  shapes: readonly Shape[],
  { settings, findings }: ImportContext,
): Promise<{ selections: VariableShape[]; variable: string }> {
  const offered: string[][] = [];
  for (const shape of shapes) offered.push(await variablesIn(shape));
  const names = [...new Set(offered.flat())];
  findings.variables = names.filter((name) => name !== '');
  const chosen = chosenAmong(names, shapes[0], settings.variable);
  const selections = shapes.flatMap((shape, at): VariableShape[] => {
    const name = offered[at].length === 0 ? '' : offered[at].find((each) => chosen.includes(each));
    if (name === undefined) {
      findings.warn(`${shape.table.file} does not hold ${quoted(chosen[0])}, and was left out.`);
      return [];
    }
    if (shape.variableColumn !== undefined) return [{ ...shape, rowVariable: name }];
    const series = shape.series.filter(
      ({ variable }) => variable.toLowerCase() === name.toLowerCase(),
    );
    return [{ ...shape, series }];
  });
  findings.previewChosen(
    selections[0].table.file,
    selections[0].series.map(({ column }) => column),
  );
  const name = chosen.find((each) => !isUnnamed(each));
  if (name) findings.detect('variable', name, `The variable is ${quoted(name)}.`);
  return { selections, variable: name ? splitUnit(name).name : (settings.variable ?? '') };
}
