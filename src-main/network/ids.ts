export const withoutLeadingZeros = (id: string): string => id.replace(/^0+(?=.)/, '');

/**
 * Finds an id among the known ones: exactly, or else by leaving out leading zeros where only one
 * known id fits. Spreadsheets drop those zeros whenever they save a file.
 */
export function idMatcher(known: Iterable<string>): (id: string) => string | undefined {
  const exact = new Set(known);
  const loose = Map.groupBy(exact, withoutLeadingZeros);
  return (id) => {
    if (exact.has(id)) return id;
    const fitting = loose.get(withoutLeadingZeros(id));
    return fitting?.length === 1 ? fitting[0] : undefined;
  };
}
