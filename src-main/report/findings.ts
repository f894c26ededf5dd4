import type { EstimateMap } from '../../src-shared/api/estimation.ts';
import type { TestedPlan } from '../../src-shared/api/planning.ts';
import type { ImportReport } from '../../src-shared/domain/import-report.ts';
import type { MethodName } from '../../src-shared/domain/methods.ts';
import type { Run, RunDetail, RunGroup } from '../../src-shared/domain/runs.ts';
import type { Network } from '../network/network.ts';
import type { StepRange } from '../network/steps.ts';
import type { Backdrop } from './drawing/backdrop.ts';

export interface Validation {
  /** One for each method, the least error first. */
  readonly groups: readonly RunGroup[];
  /** The method that the report stands on, and its runs. */
  readonly chosen: RunGroup;
  readonly runs: readonly { readonly run: Run; readonly detail: RunDetail }[];
  /** Why some methods did not run. */
  readonly remarks: readonly string[];
}

export interface Mapping {
  readonly map: EstimateMap;
  readonly method: MethodName;
  readonly explanation: string;
  readonly range: StepRange;
  readonly limit: number;
  readonly isLimitGiven: boolean;
  readonly cellMetres: number;
}

/** Everything that a report is written from. A part is null where no section needs it. */
export interface ReportContent {
  readonly name: string;
  readonly checksum: string;
  readonly network: Network;
  /** Null for the simulated example. */
  readonly imported: ImportReport | null;
  readonly validation: Validation | null;
  readonly mapping: Mapping | null;
  readonly planning: TestedPlan | null;
  /** Null where no sensor has a position. */
  readonly backdrops: { readonly network: Backdrop; readonly plan: Backdrop } | null;
  /** The command that makes this report again. */
  readonly command: string;
}
