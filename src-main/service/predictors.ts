import type { Checkpoint, Fitting } from '../../src-shared/domain/checkpoints.ts';
import { type Covariate, covariateNames, fitIdentity } from '../../src-shared/domain/covariates.ts';
import type { Entry } from '../../src-shared/domain/entries.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import type { Site } from '../../src-shared/domain/geography.ts';
import type { MethodName } from '../../src-shared/domain/methods.ts';
import type { Misfit } from '../../src-shared/domain/provenance.ts';
import type { Compute } from '../../src-shared/domain/training.ts';
import { listed } from '../../src-shared/presentation/words.ts';
import { fitPredictor, restorePredictor, type Predictor } from '../uncertainty/predictor.ts';
import { foldModelProblem } from '../methods/fold-models.ts';
import type { Problem } from '../methods/method.ts';
import { loadMethod } from '../methods/registry.ts';
import type { Network } from '../network/network.ts';
import { splitForUse } from '../network/time-split.ts';
import { fingerprintOf, type Store } from '../store/store.ts';
import { isSameHeading } from './covariates/check.ts';
import { covariatesForModel } from './covariates/choose.ts';
import { suggestionsFor } from './covariates/suggestions.ts';
import type { CallContext } from './handler.ts';
import { screeningIdentity, type LoadedData } from './load-data.ts';
import { covariateMisfit, judgeIn } from './provenance.ts';

export type CheckpointEntry = Entry & Checkpoint;

/** The problem of learning from every sensor, for a model that will be used and not scored. */
export function wholeProblem(
  network: Network,
  { missingRatio, seed, training: settings }: Fitting,
  targets: readonly Site[] = network.places,
): Problem {
  const { training, validation } = splitForUse(network.time);
  return {
    network,
    training,
    validation,
    missingRatio,
    seed,
    settings,
    targets,
    paperValidation: null,
  };
}

/** For fitting and calibrating. A neural method is calibrated on a quick second training. */
export async function expectedSeconds(name: MethodName, problem: Problem): Promise<number> {
  const method = await loadMethod(name);
  if (!method.expectedSeconds) return 0;
  const calibrating =
    name === 'auto' ? 0 : await method.expectedSeconds(foldModelProblem(problem, 0));
  return calibrating + (await method.expectedSeconds(problem));
}

export function fittingFingerprint(data: LoadedData, fitting: Fitting): string {
  const { method, missingRatio, seed, training } = fitting;
  return fingerprintOf(
    data.dataChecksum,
    method,
    missingRatio,
    seed,
    training.preset,
    training.overrides,
    ...fitIdentity(fitting.covariates),
    ...screeningIdentity(data),
  );
}

export function checkpointNamed(store: Store, name: string): CheckpointEntry {
  const [checkpoint] = store.checkpoints.list({ name });
  if (checkpoint) return checkpoint;
  const names = listed(store.checkpoints.list().map((other) => `"${other.name}"`));
  throw new InputError(
    `There is no checkpoint named "${name}".`,
    names ? `The project holds ${names}.` : 'Train one first.',
    { file: store.file },
  );
}

export function finishedCheckpoint(store: Store, nameOrId: string | number): CheckpointEntry {
  const checkpoint =
    typeof nameOrId === 'string'
      ? checkpointNamed(store, nameOrId)
      : store.checkpoints.entry(nameOrId);
  if (checkpoint.finished) return checkpoint;
  throw new InputError(
    `The training of "${checkpoint.name}" has not finished.`,
    'Resume it first.',
  );
}

/** A stored checkpoint, which may have been trained on another network. */
export function storedPredictor(
  store: Store,
  { id }: CheckpointEntry,
  compute: Compute,
): Promise<Predictor> {
  return restorePredictor(store.checkpoints.body(id).predictor, compute);
}

export interface JudgedPredictor {
  readonly predictor: Predictor;
  readonly outdated: Misfit | null;
  /** Of the covariates: those that a checkpoint does not use, or one that would help a new fit. */
  readonly warnings: readonly string[];
}

/** The covariates that are asked for or, with a checkpoint, that checkpoint's. */
export function covariatesToLoad(
  choice: { covariates?: Covariate[]; model?: string },
  context: CallContext,
): Covariate[] | undefined {
  if (choice.model === undefined) return choice.covariates;
  return covariatesForModel(finishedCheckpoint(context.store(), choice.model), choice.covariates);
}

export function unusedCovariateWarnings(
  checkpoint: CheckpointEntry,
  asked: readonly Covariate[] = [],
): string[] {
  const unused = asked.filter(
    ({ name }) => !checkpoint.covariates?.some((own) => isSameHeading(own.name, name)),
  );
  if (unused.length === 0) return [];
  return [
    `The model "${checkpoint.name}" was trained without ${covariateNames(unused)}, which it cannot use. Train it again to change that.`,
  ];
}

/** The checkpoint named by `model`, or else the method fitted on all sensors. Stores nothing. */
export async function predictorFor(
  data: LoadedData,
  choice: Fitting & { readonly model?: string },
  context: CallContext,
  targets?: readonly Site[],
): Promise<JudgedPredictor> {
  if (choice.model === undefined) {
    const problem = wholeProblem(data.network, choice, targets);
    const predictor = await fitPredictor(choice.method, problem, context);
    return { predictor, outdated: null, warnings: suggestionsFor(data) };
  }
  const store = context.store();
  const checkpoint = finishedCheckpoint(store, choice.model);
  const outdated =
    judgeIn(store)(checkpoint, data) ?? covariateMisfit(checkpoint.covariates, data.covariates);
  const predictor = await storedPredictor(store, checkpoint, choice.training);
  return { predictor, outdated, warnings: unusedCovariateWarnings(checkpoint, choice.covariates) };
}
