const MOST_REMEMBERED = 50_000;
const remembered = new Map<string, readonly string[]>();

function split(heading: string): string[] {
  const spaced = heading
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/pm[ _]?2[._,]?5/g, 'pm25')
    .replace(/pm[ _]?(10?)([._]0)?(?!\d)/g, 'pm$1');
  return spaced.match(/[\p{L}\d]+|%/gu) ?? [];
}

/** A heading as words, whatever its case, accents and punctuation. Each is asked about many times. */
export function wordsOf(heading: string): readonly string[] {
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  let words = remembered.get(heading);
  if (!words) remembered.set(structuredClone(heading), (words = split(heading)));
  return words;
}

export const keyOf = (heading: string): string => wordsOf(heading).join('');

/** "Power (MW)" is the name "Power" and the unit "MW". */
export function splitUnit(heading: string): { name: string; unit: string } {
  const [, name, round, square] = /^(.*\S)\s*(?:\((.+)\)|\[(.+)\])$/.exec(heading) ?? [];
  return name ? { name, unit: (round ?? square).trim() } : { name: heading, unit: '' };
}

const UNIT =
  /^(?:[µμunmk]?g[ ./]?m[-^ ]{0,2}[3³].*|pp[mbt]v?|%|(?:°|º|deg ?)[cfk]?|[ck]|degrees?.*|celsius|kelvin|[kmg]?wh?|[mc]?m|ft|[hk]pa|mbar|mph|kph|db ?\(?a?\)?|[\p{L}\d³²]{1,8}\/[\p{L}\d³² ]{1,10})$/iu;

export function isUnit(text: string): boolean {
  return UNIT.test(text.replace(/^[([](.*)[)\]]$/, '$1'));
}

/** The names that the user may have meant, by the strictest rule that finds any. */
export function namesMeant(wanted: string, names: readonly string[]): string[] {
  const words = wordsOf(wanted).join(' ');
  const rules: ((name: string) => boolean)[] = [
    (name) => name === wanted || name === `column ${wanted}`,
    (name) => name.toLowerCase() === wanted.toLowerCase(),
    (name) => words !== '' && keyOf(name) === keyOf(wanted),
    (name) => words !== '' && keyOf(splitUnit(name).name) === keyOf(wanted),
    (name) => /^\d+$/.test(name) && Number(name) === Number(wanted),
    (name) => /\p{L}/u.test(words) && ` ${wordsOf(name).join(' ')} `.includes(` ${words} `),
  ];
  return rules.map((rule) => names.filter(rule)).find((found) => found.length > 0) ?? [];
}
