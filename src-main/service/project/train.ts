import type { RequestOf } from '../../../src-shared/api/api.ts';
import type { StoredCheckpoint } from '../../../src-shared/api/project.ts';
import {
  fittingSchema,
  type Checkpoint,
  type Fitting,
} from '../../../src-shared/domain/checkpoints.ts';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { fitPredictor } from '../../uncertainty/predictor.ts';
import { MethodNeedsMore } from '../../methods/method.ts';
import type { CheckpointBody } from '../../store/store.ts';
import type { CallContext } from '../handler.ts';
import { keepData, type LoadedData } from '../load-data.ts';
import { checkpointNamed, fittingFingerprint, wholeProblem } from '../predictors.ts';

type Order = Omit<Required<RequestOf<'models.train'>>, 'data'>;

interface Training {
  readonly name: string;
  readonly data: LoadedData;
  readonly fitting: Fitting;
}

/** Puts a checkpoint in the place of any that has its name. */
function put(
  { name, data, fitting }: Training,
  outcome: Omit<Checkpoint, keyof Fitting>,
  body: CheckpointBody,
  context: CallContext,
): StoredCheckpoint {
  const store = context.store();
  return store.together(() => {
    for (const { id } of store.checkpoints.list({ name })) store.checkpoints.remove(id);
    store.checkpoints.add({
      name,
      dataset: keepData(data, context),
      dataChecksum: data.checksum,
      fingerprint: fittingFingerprint(data, fitting),
      summary: { ...fitting, ...outcome },
      body,
    });
    return checkpointNamed(store, name);
  });
}

async function fit(training: Training, context: CallContext): Promise<StoredCheckpoint> {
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
  data: LoadedData,
  request: Order,
  context: CallContext,
): Promise<StoredCheckpoint> {
  const { name, resume, replace } = request;
  const store = context.store();
  const earlier = store.checkpoints.list({ name }).at(0);
  const resumed = resume && !replace ? earlier : undefined;
  if (resumed && resumed.dataChecksum !== data.checksum) {
    throw new InputError(
      `"${name}" was begun on other data.`,
      'Resume it with those data, or choose another name.',
    );
  }
  const asked = fittingSchema.parse(request);
  const { preset, overrides } = (resumed ?? asked).training;
  const fitting = fittingSchema.parse({
    ...(resumed ?? asked),
    training: { ...asked.training, preset, overrides },
  });
  const isSame =
    earlier && store.checkpoints.fingerprint(earlier.id) === fittingFingerprint(data, fitting);
  if (earlier?.finished && !replace) {
    if (isSame) return earlier;
    throw new InputError(
      `The checkpoint "${name}" was trained on other data or with other settings.`,
      'Choose another name, or add --replace.',
    );
  }
  const training = { name, data, fitting };
  if (earlier?.finished) return fit(training, context);
  const begun = { finished: false, explanation: '', engine: null, seconds: 0 };
  const { id } = put(training, begun, { losses: [], predictor: null }, context);
  return fit(training, context).catch((error: unknown) => {
    if (error instanceof MethodNeedsMore) store.checkpoints.remove(id);
    throw error;
  });
}
