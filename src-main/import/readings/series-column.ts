import type { InputColumn } from './structure.ts';
import type { TimeTexts } from './time-reader.ts';

/** A column of readings. What it leaves unsaid comes from each row. */
export interface SeriesColumn {
  readonly column: InputColumn;
  readonly sensor?: string;
  /** Empty where the table does not say. */
  readonly variable: string;
  readonly time?: TimeTexts;
}
