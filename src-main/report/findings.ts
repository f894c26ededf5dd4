import type { EstimateMap } from '../../src-shared/api/estimation.ts';
import type { TestedPlan } from '../../src-shared/api/planning.ts';
import type { Covariate, CovariateTrials } from '../../src-shared/domain/covariates.ts';
import type { Area } from '../../src-shared/domain/geography.ts';
import type { Health, Suspect, SuspectChart } from '../../src-shared/domain/health.ts';
import type { ImportReport } from '../../src-shared/domain/import-report.ts';
import type { MethodName } from '../../src-shared/domain/methods.ts';
import type { Misfit } from '../../src-shared/domain/provenance.ts';
import type { RoadDrawing } from '../../src-shared/domain/roads.ts';
import type { Run, RunDetail, RunGroup } from '../../src-shared/domain/runs.ts';
import type { Study } from '../../src-shared/domain/study.ts';
import type { Variogram } from '../../src-shared/domain/variogram.ts';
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
  /** The checkpoint that drew it. */
  readonly model: string;
  readonly outdated: Misfit | null;
  readonly area: Area | null;
  readonly method: MethodName;
  readonly explanation: string;
  readonly range: StepRange;
  readonly limit: number;
  readonly isLimitGiven: boolean;
  /** Null along roads. */
  readonly cellMetres: number | null;
  /** What its reader must know of the covariates and the area. */
  readonly notes: readonly string[];
}

export interface Planning extends TestedPlan {
  /** Empty for an unsaved plan. */
  readonly name: string;
  /** Why it no longer fits, as a sentence. */
  readonly outdated: string | null;
}

export interface ChartedHealth extends Health {
  /** Of the few findings that matter most. */
  readonly charts: readonly { readonly suspect: Suspect; readonly chart: SuspectChart }[];
}

export type CoverText = Pick<Study, 'title' | 'client' | 'author' | 'date'>;

/** Everything that a report is written from. A part is null where no section needs it. */
export interface ReportContent {
  readonly name: string;
  readonly checksum: string;
  /** With gaps for the readings that are left out. */
  readonly network: Network;
  /** The same sensors with all their readings, for figures about the files. */
  readonly unscreened: Network;
  readonly health: ChartedHealth | null;
  /** Null where there are none to draw. */
  readonly roads: RoadDrawing | null;
  /** Those of the validation and the maps, and what each adds. */
  readonly covariates: readonly Covariate[];
  readonly covariateEffects: CovariateTrials['trials'];
  readonly variogram: Variogram | null;
  /** Null for the simulated example. */
  readonly imported: ImportReport | null;
  readonly validation: Validation | null;
  readonly mapping: Mapping | null;
  readonly planning: Planning | null;
  /** Null where no sensor has a position. */
  readonly backdrops: Readonly<Record<'network' | 'maps' | 'plan', Backdrop>> | null;
  /** The command that makes this report again. */
  readonly command: string;
  readonly hasProject: boolean;
}
