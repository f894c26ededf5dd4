import type { FaultLocation } from '../../src-shared/domain/errors.ts';
import type { ImportSettings } from '../../src-shared/domain/import-settings.ts';
import type { LocalFrame } from '../../src-shared/domain/local-frame.ts';
import { SettingNeeded } from './faults.ts';
import type { Findings } from './findings.ts';

export type ReadSettings = Partial<ImportSettings>;

/** What every part of the importer is given: the user's word, and somewhere to say what it found. */
export interface ImportContext {
  readonly settings: ReadSettings;
  readonly findings: Findings;
  /** Set for stations and edges, whose dialect is no setting and so is not reported as one. */
  readonly isAside?: boolean;
  /** Set where positions are plain metres, once it is known where those lie. */
  readonly localFrame?: LocalFrame;
}

interface Fault {
  readonly kind: 'faultyCells' | 'faultyRows';
  readonly cause: string;
  /** The start of a sentence. */
  readonly remedy: string;
  readonly at: FaultLocation;
}

/** Stops the import, unless the user has said to drop and count what cannot be read. */
export function meetFault({ settings, findings }: ImportContext, fault: Fault): void {
  const { kind, cause, remedy, at } = fault;
  if (settings.skipFaults) return findings.count(kind, 1, at);
  throw new SettingNeeded(cause, `${remedy}, or drop all that is unreadable with --skip-faults.`, {
    setting: 'skipFaults',
    at,
  });
}
