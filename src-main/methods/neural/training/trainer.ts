import type { LossPoint } from '../../../../src-shared/domain/progress.ts';
import type { Adam } from '../../../engines/kernels/library.ts';
import { MethodNeedsMore } from '../../method.ts';
import type { Learner, TrainingSample } from './architecture.ts';
import { ADAM, rateAt, type Recipe } from './recipe.ts';
import type { TrainingState } from './training-state.ts';

export interface Course {
  readonly recipe: Recipe;
  readonly learner: Learner;
  readonly adam: Adam;
  readonly sample: (step: number) => TrainingSample;
  /** Of the state's `average`. */
  readonly validate: () => number | null;
  readonly report: (done: number, loss?: LossPoint) => void;
  readonly save: () => void;
}

const FEWEST_LOSS_POINTS = 100;
/** Neighbouring steps differ too little to be worth averaging one by one. */
const AVERAGING_INTERVAL = 32;
const SAVING_INTERVAL_MS = 3000;

function takeStep(state: TrainingState, course: Course, gradients: Float32Array): void {
  const { recipe, learner, adam, sample } = course;
  const { parameters, means, squares, recent } = state;
  const loss = learner.differentiate(parameters, sample(state.step), gradients);
  const [rate, step] = [rateAt(recipe, state.step), ++state.step];
  const { clipNorm } = recipe;
  const norm = adam({ parameters, gradients, means, squares, step, rate, clipNorm, ...ADAM });
  if (!Number.isFinite(loss + norm)) return;
  recent.total += loss;
  recent.count++;
}

/** Early on the average is shorter, so that it forgets the random start. */
function updateAverage({ step, parameters, average }: TrainingState, { averaging }: Recipe): void {
  const share = Math.min(1, AVERAGING_INTERVAL / (averaging * step));
  for (let at = 0; at < average.length; at++) average[at] += share * (parameters[at] - average[at]);
}

/** Keeps the best parameters so far; the latest, where there is nothing to validate on. */
function judge(state: TrainingState, error: number | null): void {
  const isBetter = error === null || error < (state.best.error ?? Infinity);
  state.stale = isBetter ? 0 : state.stale + 1;
  if (isBetter) state.best = { step: state.step, error, parameters: state.average.slice() };
}

function closeLossPoint(state: TrainingState, validation: number | null): LossPoint {
  const { total, count } = state.recent;
  const point = { step: state.step, training: total / count, validation };
  state.recent = { total: 0, count: 0 };
  state.losses.push(point);
  return point;
}

/** The one training loop of every neural method. It advances the state to the recipe's end. */
export function train(state: TrainingState, course: Course): void {
  const { recipe, report } = course;
  const gradients = new Float32Array(state.parameters.length);
  const points = recipe.validations * Math.ceil(FEWEST_LOSS_POINTS / recipe.validations);
  /** Whether the last step ended one of so many equal parts of the schedule. */
  const ends = (parts: number): boolean => (state.step * parts) % recipe.steps < parts;
  let savedMs = performance.now();

  for (const point of state.losses) report(state.step, point);
  while (state.step < recipe.steps && state.stale < recipe.patience) {
    takeStep(state, course, gradients);
    const isValidated = ends(recipe.validations);
    if (isValidated || state.step % AVERAGING_INTERVAL === 0) updateAverage(state, recipe);
    const error = isValidated ? course.validate() : null;
    if (isValidated) judge(state, error);
    const point = ends(points) && state.recent.count > 0 ? closeLossPoint(state, error) : undefined;
    if (performance.now() - savedMs > SAVING_INTERVAL_MS) {
      course.save();
      savedMs = performance.now();
    }
    report(state.step, point);
  }
  if (state.losses.length === 0) {
    throw new MethodNeedsMore(
      'Training met numbers too large to compute with.',
      'Lower --learning-rate, or mark impossible readings with --missing.',
    );
  }
  course.save();
}
