import type { Site } from '../../../src-shared/domain/geography.ts';

/** Only a number above 0 is a capacity: with anything else in the column, the site stays as it is. */
export function withCapacityFrom(site: Site, column: string): Site {
  const capacity = site.attributes?.[column];
  return typeof capacity === 'number' && capacity > 0 ? { ...site, capacity } : site;
}
