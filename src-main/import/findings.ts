import type { FaultLocation } from '../../src-shared/domain/errors.ts';
import type {
  Detection,
  ImportReport,
  TablePreview,
} from '../../src-shared/domain/import-report.ts';
import type { SettingName } from '../../src-shared/domain/import-settings.ts';
import { baseName, counted } from '../../src-shared/presentation/words.ts';

export const ROAD_CHANGES = {
  otherLines: ['line', 'of the roads left out as paths and service roads, or for their class'],
  otherShapes: ['feature', 'of the roads left out for being no line'],
  repeatedLines: ['line', 'of the roads left out for repeating another, or having no length'],
  blankCorners: ['corner', 'of the roads without a position left out'],
  usualLanes: ['line', 'of the roads without lanes, given the usual number for their class'],
} as const;

/** Each way in which a row or a reading is dropped or changed: what is counted, and its fate. */
const CHANGES = {
  marked: ['reading', 'marked as missing'],
  flagged: ['reading', 'dropped for a quality flag'],
  outOfRange: ['reading', 'dropped as outside the range given'],
  belowLimit: ['reading', 'given as below a detection limit'],
  faultyCells: ['cell', 'dropped as unreadable'],
  faultyRows: ['row', 'dropped as unreadable'],
  notes: ['line', 'skipped as titles, units, totals or notes'],
  shortRows: ['row', 'shorter than the headings, with the rest taken as missing'],
  otherVariables: ['row', 'of other variables left out'],
  outsidePeriod: ['row', 'outside the period given left out'],
  sorted: ['row', 'out of order and sorted'],
  moved: ['row', 'moved to the nearest step'],
  restamped: ['row', 'moved from the end of the interval to its beginning'],
  clockChange: ['row', 'placed in the second pass of an hour that the clocks repeated'],
  repeated: ['reading', 'repeated for one sensor and time, and averaged'],
  resampled: ['reading', 'combined with others in the same step'],
  replaced: ['stored reading', 'replaced by a different new one'],
  keptSteps: ['stored step', 'kept, since the new files cover only part of each'],
  addedEdges: ['edge', 'added or changed'],
  stationNotes: ['line', 'of the station table skipped as titles or notes'],
  repeatedStations: ['row', 'of the station table skipped for repeating an id'],
  earlierStays: ['row', 'of the station table left out for a site before the readings'],
  betweenSites: ['reading', 'left out for being taken away from the known sites of a station'],
  onVehicles: ['row', 'of sensors on vehicles left out'],
  relocated: ['stored reading', 'given to the site where the station then stood'],
  unlinkedEdges: ['edge', 'without an end or a value left out'],
  ...ROAD_CHANGES,
} as const;
export type ChangeKind = keyof typeof CHANGES;

/** What an import has learned so far. It outlives a failed import, so that a preview can show it. */
export class Findings {
  readonly previews: TablePreview[] = [];
  /** Every variable that the files offer. */
  variables: readonly string[] = [];
  readonly #detected = new Map<string, Detection>();
  readonly #changes = new Map<ChangeKind, { count: number; first?: FaultLocation }>();
  readonly #warnings = new Set<string>();

  /** The first file speaks for the rest. */
  detect(setting: SettingName, value: string, sentence: string): void {
    if (!this.#detected.has(setting)) this.#detected.set(setting, { setting, value, sentence });
  }

  detectedAs(setting: SettingName): string | undefined {
    return this.#detected.get(setting)?.value;
  }

  count(kind: ChangeKind, count: number, first?: FaultLocation): void {
    const known = this.#changes.get(kind);
    if (known) known.count += count;
    else if (count > 0) this.#changes.set(kind, { count, first });
  }

  warn(sentence: string): void {
    this.#warnings.add(sentence);
  }

  /** Keeps the first file of each kind, as it was last understood. */
  preview(table: TablePreview): void {
    const at = this.previews.findIndex(({ kind }) => kind === table.kind);
    if (at < 0) this.previews.push(table);
    else if (this.previews[at].file === table.file) this.previews[at] = table;
  }

  /** Of the columns that could be the readings, these were chosen. */
  previewChosen(file: string, columns: readonly number[]): void {
    const table = this.previews.find((each) => each.kind === 'readings' && each.file === file);
    for (const [at, column] of table?.columns.entries() ?? []) {
      if (column.role === 'value' && !columns.includes(at)) column.role = 'unused';
    }
  }

  report(sources: ImportReport['sources']): ImportReport {
    const changes = [...this.#changes].map(([kind, { count, first }]) => {
      const [noun, fate] = CHANGES[kind];
      const where = first?.line ? ` (first: ${baseName(first.file)}, line ${first.line})` : '';
      return { kind, count, sentence: `${counted(count, noun)} ${fate}${where}.` };
    });
    const detected = [...this.#detected.values()];
    return { sources, detected, changes, warnings: [...this.#warnings] };
  }
}
