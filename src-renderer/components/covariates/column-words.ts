import type { CovariateColumn } from '../../../src-shared/domain/covariates.ts';
import { listed, plainNumber } from '../../../src-shared/presentation/words.ts';

/** "811 to 3,537" or "Kerb, Park and Street", and how many sensors have it where some do not. */
export function columnText(
  { range, levels, known }: CovariateColumn,
  isCategory: boolean,
  sensors: number,
): string {
  const values =
    range && !isCategory ? range.map(plainNumber).join(' to ') : listed(levels ?? [], 3);
  return known < sensors ? `${values}, at ${known} of ${sensors} sensors` : values;
}

/** Words are categories anyway, so only a column with numbers in it leaves a choice. */
export function mayBeCodes({ levels }: CovariateColumn): boolean {
  return levels?.some((level) => Number.isFinite(Number(level))) ?? false;
}
