import type { DecimalMark } from '../formats/table.ts';

function numberPattern(decimal: string, thousands: string): RegExp {
  const group = `[${thousands}'’ \\u00a0\\u202f\\u2009]`;
  const grouped = `[1-9]\\d{0,2}(?:${group}\\d{3})+|[1-9]\\d?(?:${group}\\d\\d)+${group}\\d{3}`;
  const digits = `(?:\\d+|${grouped})(?:[${decimal}]\\d*)?|[${decimal}]\\d+`;
  return new RegExp(`^[-+−–]?(?:${digits})(?:e[-+]?\\d+)?$`, 'i');
}

const PATTERNS = { '.': numberPattern('.', ','), ',': numberPattern(',', '.') };
const NOT_KEPT = { '.': /[^-\d.e]/gi, ',': /[^-\d,e]/gi };

/** The whole text as a number, or NaN: "12abc" is never 12. */
export function parseNumber(text: string, decimal: DecimalMark): number {
  if (!PATTERNS[decimal].test(text)) return NaN;
  return Number(text.replace(/^[−–]/, '-').replace(NOT_KEPT[decimal], '').replace(',', '.'));
}

/** Whether it is a number with either decimal mark. */
export function isNumeral(text: string): boolean {
  return PATTERNS['.'].test(text) || PATTERNS[','].test(text);
}

/** For coordinates and the like, where a lone mark is never a separator of thousands. */
export function parseDecimal(text: string): number {
  const hasLastComma = /^[^,]*,[^.,]*$/.test(text);
  const value = parseNumber(text, hasLastComma ? ',' : '.');
  return Number.isNaN(value) ? parseNumber(text, hasLastComma ? '.' : ',') : value;
}
