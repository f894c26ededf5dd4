import { InputError, type FaultLocation } from '../../src-shared/domain/errors.ts';
import { counted } from '../../src-shared/presentation/words.ts';

const [MEGABYTE, GIGABYTE] = [2 ** 20, 2 ** 30];

export const LIMITS = {
  sensors: 20_000,
  /** Sensors × steps, gaps included. */
  readings: 300_000_000,
  steps: 20_000_000,
  sites: 1_000_000,
  edges: 5_000_000,
  /** Of roads. */
  lines: 500_000,
  stretches: 500_000,
  corners: 5_000_000,
  files: 100_000,
  lineLength: 4 * MEGABYTE,
  unpackedBytes: 16 * GIGABYTE,
  /** For binary formats that cannot be read as a stream. */
  wholeBytes: 2 * GIGABYTE - 1,
  /** For JSON and XML documents, which take many times their size once parsed. */
  documentBytes: 256 * MEGABYTE,
  /** Tables of readings pack some ten times; only filler packs this well. */
  packingRatio: 500,
  alwaysUnpackedBytes: 32 * MEGABYTE,
} as const;

export function sizeInWords(bytes: number): string {
  const [unit, name] = bytes >= GIGABYTE ? [GIGABYTE, 'GB'] : [MEGABYTE, 'MB'];
  return `${Number((bytes / unit).toFixed(1))} ${name}`;
}

const FEWER_ROADS =
  'Cut the roads to the area of the sensors, or keep only the main ones with --road-classes.';

export const REMEDIES = {
  sensors: 'Check that the ids are read from the right column, or split the network.',
  readings: 'Import a shorter period or fewer sensors.',
  sites: 'Keep only those of the area that you study.',
  edges: 'Keep only the edges between near sensors.',
  lines: FEWER_ROADS,
  stretches: FEWER_ROADS,
  corners: FEWER_ROADS,
  files: 'Join them, or import them in parts.',
} as const;

export function checkCount(what: keyof typeof REMEDIES, count: number, at?: FaultLocation): void {
  if (count <= LIMITS[what]) return;
  const cause = `There are more than ${counted(LIMITS[what], what, what)}, which is the limit.`;
  throw new InputError(cause, REMEDIES[what], at);
}

export function checkUnpackedSize(file: string, packed: number, unpacked: number): void {
  const most = Math.min(
    LIMITS.unpackedBytes,
    Math.max(LIMITS.alwaysUnpackedBytes, packed * LIMITS.packingRatio),
  );
  if (unpacked <= most) return;
  throw new InputError(
    `This archive unpacks to more than ${sizeInWords(most)}, the limit for one of its size.`,
    'Unpack it yourself and import the files that you need.',
    { file },
  );
}
