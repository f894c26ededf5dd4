import { isUnit, namesMeant, splitUnit, wordsOf } from '../cells/headings.ts';
import { idRank, isDescriptor, isValue, namesQuantity, quantitiesIn } from '../cells/vocabulary.ts';
import type { ReadSettings } from '../context.ts';
import type { TableContext } from './table-context.ts';
import type { Roles } from './roles.ts';
import type { InputColumn } from './structure.ts';

/** A height may be a site's, or a wave's; "NO" is a gas, and "No" a number. */
function isMeasured({ heading, kind, cells }: InputColumn): boolean {
  const { name } = splitUnit(heading);
  const fractions = new Set(cells.filter((cell) => /[.,]\d*[1-9]/.test(cell)));
  const describes =
    (isDescriptor(name) && fractions.size <= cells.length / 5) || idRank(heading) > 0;
  return kind !== 'empty' && (isValue(heading) || name === 'NO' || !describes);
}

/** The columns that could be the variable. Those that describe a reading count only if asked for. */
export function variableColumns(
  { values, variable }: Roles,
  { variable: wanted }: ReadSettings,
): readonly InputColumn[] {
  const plain = values.filter(({ heading }) => isValue(heading));
  // Beside a column of variables' names, a number that never changes is a site's own.
  const varies = ({ cells }: InputColumn): boolean => !variable || new Set(cells).size > 1;
  const measured = values.filter((column) => isMeasured(column) && varies(column));
  const isOnlyValue = variable
    ? plain.length > 0
    : plain.length === 1 && !measured.some(({ heading }) => namesQuantity(heading));
  const found = isOnlyValue ? plain.slice(0, 1) : measured.length > 0 ? measured : values;
  const isWanted = ({ heading }: InputColumn): boolean =>
    wanted !== undefined && namesMeant(wanted, [heading]).length > 0;
  return found.some(isWanted) ? found : [...found, ...values.filter(isWanted)];
}

function isLoneVariable(heading: string, { hasTwin, named, notes }: TableContext): boolean {
  const isMeasure =
    heading === '' || namesQuantity(heading) || isValue(heading) || isUnit(splitUnit(heading).unit);
  return isMeasure || hasTwin || named.isKnown || notes.idAt(0) !== '';
}

/** "Site 1", "Site 2"; but PM1 and PM10 are variables. */
function differOnlyInNumbers(headings: readonly string[]): boolean {
  const patterns = new Set(headings.map((heading) => wordsOf(heading).join().replace(/\d+/g, '0')));
  return patterns.size === 1 && !headings.every((heading) => /^pm/i.test(heading));
}

/** Whether the columns of a table without ids are one sensor's variables, and not sensors. */
export function areVariables({ values, position }: Roles, around: TableContext): boolean {
  const { settings, known, notes, named, hasTwin } = around;
  const headings = values.map(({ heading }) => heading);
  const isKnown = (heading: string): unknown =>
    known.find(heading) ?? known.find(splitUnit(heading).name);
  if (settings.layout === 'wide' || headings.some(isKnown)) return false;
  if (position || settings.valueColumn !== undefined) return true;
  if (headings.length === 1) return isLoneVariable(headings[0], around);
  const quantities = headings.map((heading) => quantitiesIn(heading).join()).filter(Boolean);
  const isOneQuantity = quantities.length === headings.length && new Set(quantities).size === 1;
  if (differOnlyInNumbers(headings) || (isOneQuantity && !hasTwin)) return false;
  if (settings.variable !== undefined && namesMeant(settings.variable, headings).length === 1)
    return true;
  if (
    quantities.length > 0 &&
    (hasTwin || notes.idAt(0) !== '' || quantities.length >= headings.length / 2)
  )
    return true;
  // Twin tables are either one for each sensor or one for each variable.
  const isNamedForVariable =
    namesQuantity(named.id) || headings.every((heading) => /\d/.test(heading));
  return hasTwin && (named.isKnown || !isNamedForVariable);
}
