const WORDS = `na|n/a|n\\.a\\.?|<na>|nan|-nan|nat|null|none|nil|\\\\n|nd|n/d|n\\.d\\.?|nr|mm?|x|missing|void|
no ?data|no_data|no value|not available|unavailable|invalid|invld|offline|err|error|[-+]?inf(inity)?|
k\\.? ?a\\.?|n\\.v\\.|s/d|sin datos?|mq|#n/a|#na|#nv|#n/d|#(value|ref|num|null|div/0|wert)!|[-–—−_.*?/]+`;
const MARK = new RegExp(`^(?:${WORDS.replaceAll('\n', '')})$`, 'i');

/** Numbers that stand for a gap so often, and for a reading so seldom, that they are gaps by default. */
export const GAP_NUMBERS: readonly number[] = [
  -99.99, -999, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -999999, -32768,
];

export function isMissingMark(text: string): boolean {
  return MARK.test(text);
}
