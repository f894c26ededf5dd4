/** Whether a column can serve as a covariate, and what to bear in mind if so. */

import type { Covariate } from '../../../src-shared/domain/covariates.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { counted, listed, plainNumber } from '../../../src-shared/presentation/words.ts';
import { namesMeant } from '../../import/cells/headings.ts';
import { quoted, quotedList } from '../../import/faults.ts';
import {
  columnNamed,
  covariateColumns,
  headingsOf,
  MOST_LEVELS,
} from '../../network/covariate-columns.ts';
import { attributeOf, levelKey, levelsOf } from '../../network/covariates.ts';
import type { Network } from '../../network/network.ts';
import { deviation, quantile } from '../../numerics/statistics.ts';

/** Whatever their letter case, and where only one of them states a unit. */
export function isSameHeading(a: string, b: string): boolean {
  const bare = (heading: string): string => levelKey(heading.replace(/\s*[([][^([]*[)\]]\s*$/, ''));
  return [levelKey(b), bare(b)].includes(levelKey(a)) || bare(a) === levelKey(b);
}

/** The stations' heading for a name. A raster's name may be new. */
export function headingFor({ name, raster }: Covariate, network: Network): string {
  if (levelKey(name) === levelKey(network.variable))
    throw new InputError(
      `${quoted(name)} is what is measured, so it cannot be its own covariate.`,
      'Choose another.',
    );
  const headings = headingsOf(network.sensors).filter(
    (heading) => levelKey(heading) !== levelKey(network.variable),
  );
  const meant = raster
    ? headings.filter((heading) => isSameHeading(heading, name)).slice(0, 1)
    : namesMeant(name, headings);
  if (meant.length === 1 || raster) return meant.at(0) ?? name;
  if (meant.length > 1)
    throw new InputError(
      `The covariate ${quoted(name)} could be ${quotedList(meant)}.`,
      'Give its whole heading, with a space for any comma.',
    );
  const choices = covariateColumns(network).map((column) => column.name);
  throw new InputError(
    `The stations have no column ${quoted(name)} to take as a covariate.`,
    choices.length > 0
      ? `Choose among ${quotedList(choices, 30)}, or give a raster of it.`
      : "Give a raster of it, or a table of stations that has it. That may be the readings' own file.",
  );
}

/** Throws where a column is neither numbers nor a few categories. */
export function isCategory({ name, category }: Covariate, { sensors }: Network): boolean {
  const { range, levels, known } = columnNamed(sensors, name);
  if (known === 0)
    throw new InputError(`No sensor has a value of ${quoted(name)}.`, 'Fill in the column.');
  if (range && !category) return false;
  const worded = sensors.filter((sensor) => typeof attributeOf(sensor, name) === 'string');
  if (!category && worded.length < known / 2) {
    throw new InputError(
      `${quoted(name)} holds numbers, but ${quoted(String(attributeOf(worded[0], name)))} for sensor ${quoted(worded[0].id)}.`,
      `Give a plain number or leave the cell empty. If all are codes, choose it as ${name}:category.`,
    );
  }
  if (levels) return true;
  throw new InputError(
    `${quoted(name)} has ${levelsOf(sensors, name).length} different values among ${counted(known, 'sensor')}, too many for categories.`,
    `Merge them into at most ${MOST_LEVELS} that several sensors share, or give plain numbers.`,
  );
}

/** As a number, or as the sensors spell that category. */
export function checkedAssumption(
  { name, assumed }: Covariate,
  isLevel: boolean,
  { sensors }: Network,
): Covariate['assumed'] {
  if (assumed === undefined) return undefined;
  const levels = isLevel ? levelsOf(sensors, name) : [];
  const value = isLevel
    ? levels.find((level) => levelKey(level) === levelKey(assumed))
    : Number(assumed);
  if (value !== undefined && (isLevel || Number.isFinite(value))) return value;
  throw new InputError(
    `${quoted(name)} cannot be assumed to be ${quoted(String(assumed))}.`,
    isLevel
      ? `Choose among the sensors' ${quotedList(levels, MOST_LEVELS)}.`
      : 'Give a number, with a point for decimals.',
  );
}

export function columnWarnings(name: string, { sensors }: Network): string[] {
  const lacking = sensors
    .filter((sensor) => attributeOf(sensor, name) === undefined)
    .map(({ id }) => id);
  return [
    lacking.length > 0 &&
      `There is no ${name} for ${counted(lacking.length, 'sensor')} (${listed(lacking, 4)}), so that of the nearest others stands in.`,
    levelsOf(sensors, name).length === 1 &&
      `All sensors have the same ${name}, so its effect cannot be learned.`,
  ].flatMap((warning) => warning || []);
}

/** The share of a column's deviation by which its raster may usually differ from it. */
const MOST_DISAGREEMENT = 0.5;

/** How a raster's values differ from some sites' own, if by much: feet beside metres would give a wrong map. */
export function disagreement(
  name: string,
  { sensors }: Network,
  sites: readonly Site[],
  values: readonly number[],
): string | null {
  const gaps = sites.flatMap((site, at) => {
    const own = attributeOf(site, name);
    return own === undefined || Number.isNaN(values[at]) ? [] : Math.abs(Number(own) - values[at]);
  });
  if (gaps.length === 0) return null;
  const known = sensors.flatMap((sensor) => attributeOf(sensor, name) ?? []).map(Number);
  const [gap, spread] = [
    quantile(gaps, 0.5),
    Math.max(deviation(known), Math.abs(known[0]) * 1e-6),
  ];
  if (gap <= MOST_DISAGREEMENT * spread) return null;
  return Number.isNaN(gap + spread)
    ? `the raster holds numbers, and the column ${quoted(name)} holds words`
    : `the raster usually differs by ${plainNumber(gap)} from the column ${quoted(name)}, whose deviation among the sensors is ${plainNumber(spread)}`;
}
