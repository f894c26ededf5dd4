import type { RequestOf } from '../../../src-shared/api/api.ts';
import {
  fittingSchema,
  type Checkpoint,
  type Fitting,
} from '../../../src-shared/domain/checkpoints.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { freeName } from '../../../src-shared/presentation/words.ts';
import { fitPredictor } from '../../uncertainty/predictor.ts';
import { MethodNeedsMore } from '../../methods/method.ts';
import type { CheckpointBody } from '../../store/store.ts';
import { covariatesForModel, fittedWith } from '../covariates/choose.ts';
import type { CallContext } from '../handler.ts';
import { keepData, type LoadedData, withChoice } from '../load-data.ts';
import { fittingFingerprint, wholeProblem, type CheckpointEntry } from '../predictors.ts';

type Order = Omit<Required<RequestOf<'models.train'>>, 'data' | 'choose' | 'covariates'>;

interface Training {
  readonly name: string;
  readonly data: LoadedData;
  readonly fitting: Fitting;
  /** The checkpoint that had the name when training began, and that it is to replace. */
  readonly replaced: number | undefined;
}

/** What another writer has stored under the name meanwhile stays, unless it is the same. */
function put(
  { name: asked, data, fitting, replaced }: Training,
  outcome: Omit<Checkpoint, keyof Fitting>,
  body: CheckpointBody,
  context: CallContext,
): CheckpointEntry {
  const { checkpoints, datasets, together } = context.store();
  const fingerprint = fittingFingerprint(data, fitting);
  return together(() => {
    const all = checkpoints.list();
    const wanted = all.find(({ id }) => id === replaced)?.name ?? asked;
    const holder = all.find(({ name }) => name === wanted);
    const isSame = holder && checkpoints.fingerprint(holder.id) === fingerprint;
    if (isSame && holder.finished && holder.id !== replaced) return holder;
    const gone = holder && (isSame || holder.id === replaced) ? [holder.id] : [];
    const name = freeName(
      wanted,
      all.filter(({ id }) => !gone.includes(id)),
    );
    if (name !== wanted)
      context.note(
        `Another checkpoint has been named "${wanted}" meanwhile, so this one is "${name}".`,
      );
    // Checkpoints outlast their dataset.
    const isOrphan =
      'dataset' in data.source && !datasets.list().some(({ id }) => id === data.datasetId);
    const origin = isOrphan
      ? { datasetId: null, dataChecksum: data.dataChecksum, sensors: data.network.sensors }
      : keepData(data, context);
    const summary = { ...fitting, ...outcome };
    return checkpoints.entry(
      checkpoints.add({ ...origin, name, fingerprint, summary, body }, gone),
    );
  });
}

async function fit(training: Training, context: CallContext): Promise<CheckpointEntry> {
  const { data, fitting } = training;
  const store = context.store();
  const checkpoints = store.trainingStates(fittingFingerprint(data, fitting));
  const startMs = performance.now();
  const problem = wholeProblem(data.network, fitting);
  const { model, state } = await fitPredictor(fitting.method, problem, { ...context, checkpoints });
  const { explanation, engine, losses } = model;
  const outcome = {
    finished: true,
    explanation,
    engine,
    seconds: (performance.now() - startMs) / 1000,
  };
  return store.together(() => {
    checkpoints.clear();
    return put(training, outcome, { losses: [...losses], predictor: state }, context);
  });
}

/** A finished checkpoint is replaced only once its successor has finished too. */
export async function trainOn(
  given: LoadedData,
  request: Order,
  context: CallContext,
): Promise<CheckpointEntry> {
  const { name, resume, replace } = request;
  const store = context.store();
  const earlier = store.atOnce(() => {
    const entry = store.checkpoints.list({ name }).at(0);
    return entry && { ...entry, fingerprint: store.checkpoints.fingerprint(entry.id) };
  });
  const resumed = resume && !replace ? earlier : undefined;
  if (resumed && resumed.dataChecksum !== given.dataChecksum) {
    throw new InputError(
      `"${name}" was begun on other data.`,
      'Resume it with those data, or choose another name.',
    );
  }
  const asked = fittingSchema.parse({ ...request, ...fittedWith(given) });
  const data = resumed
    ? await withChoice(given, context, covariatesForModel(resumed, given.covariates))
    : given;
  const { preset, overrides } = (resumed ?? asked).training;
  const fitting = fittingSchema.parse({
    ...(resumed ?? asked),
    training: { ...asked.training, preset, overrides },
    ...fittedWith(data),
  });
  const [wished, usual] = [asked, fittingSchema.parse({})].map((each) =>
    fittingFingerprint(data, each),
  );
  if (wished !== usual && wished !== fittingFingerprint(data, fitting))
    context.note(
      `"${name}" goes on under the settings that it was begun with, and not those given.`,
    );
  if (earlier?.finished && !replace) {
    const { fingerprint, ...entry } = earlier;
    if (fingerprint === fittingFingerprint(data, fitting)) return entry;
    throw new InputError(
      `The checkpoint "${name}" was trained on other data or with other settings.`,
      'Choose another name, or add --replace.',
    );
  }
  const training = { name, data, fitting, replaced: earlier?.id };
  if (earlier?.finished) return fit(training, context);
  const begun = { finished: false, explanation: '', engine: null, seconds: 0 };
  const entry = put(training, begun, { losses: [], predictor: null }, context);
  // Another writer may have finished the very same training meanwhile.
  if (entry.finished) return entry;
  const { id } = entry;
  return fit({ ...training, replaced: id }, context).catch((error: unknown) => {
    if (error instanceof MethodNeedsMore) store.checkpoints.remove(id);
    throw error;
  });
}
