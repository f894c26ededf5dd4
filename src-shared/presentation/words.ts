/** Numbers and lists as they appear in sentences, tables and legends. */

/** "1 sensor", "1,200 sensors". */
export function counted(count: number, noun: string, plural: string = `${noun}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;
}

/** "a, b and c", or "a, b, c and 4 more". */
export function listed(items: readonly string[], most: number = 8): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** By their decimals. Making one takes far longer than using it. */
const formats: Intl.NumberFormat[] = [];

/** A figure to so many significant digits, never rounding whole digits away; a dash for none. */
export function figure(value: number | null, digits: number = 3): string {
  if (value === null || !Number.isFinite(value)) return '–';
  if (value === 0) return '0';
  const decimals = Math.min(12, Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value)))));
  formats[decimals] ??= new Intl.NumberFormat('en-US', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return formats[decimals].format(value);
}

/** To four digits or to the unit, without trailing zeros: "1,867", "0.25". */
export function plainNumber(value: number): string {
  const digits =
    Math.abs(value) < 1000 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 0 };
  return value.toLocaleString('en-US', digits);
}

export function percent(share: number | null, decimals: number = 0): string {
  return share === null || !Number.isFinite(share) ? '–' : `${(share * 100).toFixed(decimals)}%`;
}

/** "3.5 m", "240 m", "4.2 km". */
export function distanceText(km: number): string {
  if (km >= 1) return `${figure(km, 2)} km`;
  return `${km < 0.01 ? Number((km * 1000).toPrecision(2)) : Math.round(km * 1000)} m`;
}

/** "45 s", "3 min", "1.5 h", "2 days". */
export function duration(seconds: number): string {
  if (seconds < 10) return `${Number(seconds.toFixed(1))} s`;
  if (seconds < 120 && seconds !== 60) return `${Math.round(seconds)} s`;
  if (seconds < 3600) return `${Math.round(seconds / 60)} min`;
  if (seconds < 86_400) return `${Number((seconds / 3600).toFixed(1))} h`;
  return counted(Number((seconds / 86_400).toFixed(1)), 'day');
}

/** ISO 8601 in UTC, with milliseconds only where there are some. */
export function isoTime(timeMs: number): string {
  return new Date(timeMs).toISOString().replace('.000Z', 'Z');
}

/** The shortest decimal that is stored as this 32-bit value: 280.15, not 280.149994. */
export function shortestDecimal(value: number): number {
  const stored = Math.fround(value);
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(stored.toPrecision(digits));
    if (Math.fround(short) === stored) return short;
  }
  return Number(stored.toPrecision(9));
}

/** "Error (µg/m³)", or "Error" where there is no unit. */
export function withUnit(label: string, unit: string): string {
  return unit ? `${label} (${unit})` : label;
}

/** "Town hall (S12)", or the id alone. */
export function siteLabel({ id, name }: { id: string; name?: string }): string {
  return name && name !== id ? `${name} (${id})` : id;
}

/** `wanted`, with the first number from 2 up that sets it apart where another has that name. */
export function freeName(wanted: string, others: readonly { name: string }[]): string {
  let free = wanted;
  for (let copy = 2; others.some(({ name }) => name === free); copy++) free = `${wanted} ${copy}`;
  return free;
}

/** A file's name without its folders, on any system. */
export const baseName = (path: string): string => path.replace(/^.*[\\/]/s, '');
