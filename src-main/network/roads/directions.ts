import type { Site } from '../../../src-shared/domain/geography.ts';
import { headingsOf } from '../covariate-columns.ts';
import { attributeOf, levelKey } from '../covariates.ts';

const OF_DEGREES = /^(?:bearing|heading|azimuth)\b/;
const OF_DIRECTIONS =
  /^(?:(?:travel|traffic|flow|count) ?)?(?:dir|direction|bound)(?: ?(?:of )?travel)?$|^(?:(?:fahrt|rij)?richt[ui]ng|sens|sentido|direzione)$/;
/** Numbers up to this are codes, as where 1 and 2 stand for the two ways. */
const GREATEST_CODE = 10;

const COMPASS = ['n', 'ne', 'e', 'se', 's', 'sw', 'w', 'nw'];
const WORDS: readonly (readonly [RegExp, string])[] = [
  [/nor(?:th|te|den|d)|noord/g, 'n'],
  [/south|s[uü]d(?:en)?|sur|zuid/g, 's'],
  [/west(?:en)?|ouest|oeste|ovest/g, 'w'],
  [/east|oost|ost(?:en)?|este?/g, 'e'],
];

/** Of "N", "NB", "North-east", "northbound" or "I-110 N". NaN for anything else, such as "N-S" or "from north". */
function compassBearing(text: string): number {
  const plain = levelKey(text.replaceAll('.', ''));
  const short = WORDS.reduce((rest, [word, letter]) => rest.replace(word, letter), plain);
  const [, point = ''] =
    /^(?:to |towards? |[a-z -]*\d+[ -]*)?([ns][ -]?[ew]|[nsew])[ /-]?(?:b|bound)?$/.exec(short) ??
    [];
  const at = COMPASS.indexOf(point.replace(/[ -]/, ''));
  return at < 0 ? NaN : 45 * at;
}

export function directionColumnOf(sites: readonly Site[], named?: string): string | undefined {
  const headings = headingsOf(sites);
  return (
    headings.find((heading) => named !== undefined && levelKey(heading) === levelKey(named)) ??
    headings.find((heading) => OF_DEGREES.test(levelKey(heading))) ??
    headings.find((heading) => OF_DIRECTIONS.test(levelKey(heading)))
  );
}

/** Each site's direction of travel, in degrees from north. NaN where its column does not say. */
export function bearingsOf(sites: readonly Site[], column: string | undefined): number[] {
  if (column === undefined) return sites.map(() => NaN);
  const cells = sites.map((site) => attributeOf(site, column));
  const hasDegrees =
    OF_DEGREES.test(levelKey(column)) ||
    cells.some((cell) => typeof cell === 'number' && cell > GREATEST_CODE);
  return cells.map((cell) => {
    if (typeof cell !== 'number') return compassBearing(cell ?? '');
    return hasDegrees && Math.abs(cell) <= 360 ? cell : NaN;
  });
}

export function boundText(bearing: number): string {
  return `${['north', 'east', 'south', 'west'][Math.round((bearing + 360) / 90) % 4]}bound`;
}
