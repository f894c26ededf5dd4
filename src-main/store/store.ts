import { createHash } from 'node:crypto';
import { z } from 'zod';
import { testedPlanSchema, type TestedPlan } from '../../src-shared/api/planning.ts';
import { checkpointSchema, type Checkpoint } from '../../src-shared/domain/checkpoints.ts';
import { planSummarySchema, type PlanSummary } from '../../src-shared/domain/plans.ts';
import { lossPointSchema } from '../../src-shared/domain/progress.ts';
import {
  runDetailSchema,
  runSchema,
  type Run,
  type RunDetail,
} from '../../src-shared/domain/runs.ts';
import { Connection } from './connection.ts';
import { Datasets } from './datasets.ts';
import { sensorRecords, type SensorRecords } from './learned-sensors.ts';
import { preferences, type Preferences } from './preferences.ts';
import { ResultTable } from './result-table.ts';
import { studies, type Studies } from './studies.ts';
import { trainingStates, type TrainingStates } from './training-states.ts';

/** `predictor` is null until training has finished. */
export const checkpointBodySchema = z.object({
  losses: z.array(lossPointSchema),
  predictor: z.unknown(),
});
export type CheckpointBody = z.infer<typeof checkpointBodySchema>;

export interface Store {
  readonly file: string;
  readonly datasets: Datasets;
  readonly runs: ResultTable<Run, RunDetail>;
  readonly checkpoints: ResultTable<Checkpoint, CheckpointBody>;
  readonly plans: ResultTable<PlanSummary, TestedPlan>;
  readonly studies: Studies;
  readonly sensors: SensorRecords;
  readonly preferences: Preferences;
  trainingStates(fingerprint: string): TrainingStates;
  /** Makes several changes wholly or not at all. */
  together<Result>(changes: () => Result): Result;
  /** Reads one state of the project, whatever others write meanwhile. */
  atOnce<Result>(reads: () => Result): Result;
  close(): void;
}

/** Touches nothing yet: a project file is made by the first write. */
export function openStore(file: string, options?: { isSource: boolean }): Store {
  const connection = new Connection(file, options);
  return {
    file,
    datasets: new Datasets(connection),
    runs: new ResultTable(connection, 'runs', { summary: runSchema, body: runDetailSchema }),
    checkpoints: new ResultTable(connection, 'checkpoints', {
      summary: checkpointSchema,
      body: checkpointBodySchema,
    }),
    studies: studies(connection),
    sensors: sensorRecords(connection),
    preferences: preferences(connection),
    plans: new ResultTable(connection, 'plans', {
      summary: planSummarySchema,
      body: testedPlanSchema,
    }),
    trainingStates: (fingerprint) => trainingStates(connection, fingerprint),
    together: (changes) => connection.write(changes),
    atOnce: (reads) => (connection.read(null, () => [reads()]) ?? [reads()])[0],
    close: () => connection.close(),
  };
}

/** Names a piece of work by everything that decides its result. */
export function fingerprintOf(...ingredients: readonly unknown[]): string {
  return createHash('sha256').update(JSON.stringify(ingredients)).digest('hex');
}
