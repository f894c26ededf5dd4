import type { Candidate, ReadFormat } from './table.ts';

interface Format {
  readonly name: string;
  /** By content wherever it can be, since files are often misnamed. */
  readonly fits: (candidate: Candidate) => boolean;
  readonly load: () => Promise<{ read: ReadFormat }>;
}

/** The first that fits is used. A format is one file in this folder and one line here. */
export const FORMATS: readonly Format[] = [
  { name: 'text file', fits: ({ archive }) => !archive, load: () => import('./delimited.ts') },
];
