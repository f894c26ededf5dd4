import type { ReportRequest } from '../../../src-shared/api/report.ts';
import type { Entry } from '../../../src-shared/domain/entries.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import {
  EMPTY_STUDY,
  UNSAVED,
  type Study,
  type StudyScope,
} from '../../../src-shared/domain/study.ts';
import {
  trainingSettingsSchema,
  type TrainingSettings,
} from '../../../src-shared/domain/training.ts';
import { listed } from '../../../src-shared/presentation/words.ts';
import type { CoverText } from '../../report/findings.ts';
import { fingerprintOf } from '../../store/store.ts';
import { covariatesForModel } from '../covariates/choose.ts';
import type { CallContext } from '../handler.ts';
import type { LoadedData } from '../load-data.ts';
import { finishedCheckpoint, type CheckpointEntry } from '../predictors.ts';
import { studyOf } from '../study/studies.ts';

/** A request laid over the study, or over an empty one, with its names looked up. */
export interface ReportOrder {
  readonly request: ReportRequest;
  readonly study: Study | null;
  readonly cover: CoverText;
  readonly scope: StudyScope;
  readonly model: CheckpointEntry | null;
  readonly plan: Entry | null;
}

/** By the dataset's id or its content, and never by a file's name. */
function planNamed(
  { datasetId, dataChecksum }: LoadedData,
  name: string,
  context: CallContext,
): Entry {
  const all = context
    .store()
    .plans.list()
    .filter((plan) => plan.name !== UNSAVED);
  const ours = [
    ...all.filter((plan) => plan.datasetId === datasetId),
    ...all.filter((plan) => plan.datasetId !== datasetId && plan.dataChecksum === dataChecksum),
  ];
  const found = ours.find((plan) => plan.name === name);
  if (found) return found;
  const owner = all.find((plan) => plan.name === name)?.dataset;
  throw new InputError(
    `These data have no plan named "${name}"${owner ? `: that is a plan for the dataset "${owner}"` : ''}.`,
    ours.length > 0
      ? `Choose among ${listed(ours.map((plan) => `"${plan.name}"`))}.`
      : 'Save one first.',
  );
}

export function orderOf(
  request: ReportRequest,
  data: LoadedData,
  context: CallContext,
): ReportOrder {
  const store = context.store();
  const study = request.study ? studyOf(data, context) : null;
  const base = study ?? EMPTY_STUDY;
  const {
    title = base.title,
    client = base.client,
    author = base.author,
    date = base.date,
  } = request;
  const { from = base.from, to = base.to, area = base.area, limit = base.limit } = request;
  const chosenModel = base.model === null ? null : store.checkpoints.entry(base.model);
  const chosenPlan =
    base.plan === null || request.add !== null ? null : store.plans.entry(base.plan);
  const model =
    request.model === undefined ? chosenModel : finishedCheckpoint(store, request.model);
  const covariates = request.covariates ?? study?.covariates ?? covariatesForModel(model ?? {});
  return {
    request,
    study,
    cover: { title: title.trim(), client: client.trim(), author: author.trim(), date: date.trim() },
    scope: { from, to, area, limit, weights: base.weights, covariates },
    model,
    plan: request.plan === undefined ? chosenPlan : planNamed(data, request.plan, context),
  };
}

type Training = Pick<TrainingSettings, 'preset' | 'overrides'>;

export const areTrainedAlike = (a: Training, b: Training): boolean =>
  a.preset === b.preset && fingerprintOf(a.overrides) === fingerprintOf(b.overrides);

/** Whether something was trained as the request asks, if it asks. */
export function isTrainedAsAsked(
  { training: { preset, overrides } }: ReportRequest,
  training: Training,
): boolean {
  if (preset === undefined && Object.keys(overrides).length === 0) return true;
  return areTrainedAlike({ preset: preset ?? training.preset, overrides }, training);
}

/** For what has to be trained anew: as asked, or with the preset and the overrides of `like`. */
export function newTraining({ training }: ReportRequest, like?: Training): TrainingSettings {
  return trainingSettingsSchema.parse({
    ...training,
    ...(like && { preset: like.preset, overrides: like.overrides }),
  });
}
