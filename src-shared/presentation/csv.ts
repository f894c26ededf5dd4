const FORMULA = /^(?:\s*[=+\-@]|[\t\r])/;
const SIGNED_NUMBER = /^[+-]\d+(?:\.\d+)?$/;
const NEEDS_QUOTES = /[",;\t\r\n]/;

/** An apostrophe keeps a spreadsheet from running text as a formula. An id such as -12 is safe. */
export function csvField(text: string): string {
  const safe = FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}
