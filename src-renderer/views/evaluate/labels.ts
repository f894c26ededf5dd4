import { METHODS, trains } from '../../../src-shared/domain/methods.ts';
import {
  describeTraining,
  foldsText,
  groupRuns,
} from '../../../src-shared/presentation/run-groups.ts';
import type { Run, RunGroup, Trial } from '../../../src-shared/domain/runs.ts';
import { trainingSettingsSchema } from '../../../src-shared/domain/training.ts';
import { counted, percent } from '../../../src-shared/presentation/words.ts';
import { fitText } from '../../composables/covariates.ts';

export type LabelledGroup = RunGroup & { readonly label: string };

export const PATTERNS = [
  { value: 'random', label: 'Random' },
  { value: 'fine-to-coarse', label: 'Fine to coarse' },
  { value: 'region', label: 'Region' },
] as const;

export function describeHiding({ hidden, region, missingRatio, pattern, folds }: Trial): string {
  if (folds) return `sensors ${foldsText(folds)}`;
  if (hidden) return counted(hidden.length, 'chosen sensor');
  return region ? 'a drawn region' : `${percent(missingRatio)} ${pattern}`;
}

export function describeMonths({ testMonths }: Trial): string {
  return testMonths.length > 0 ? `months ${testMonths.join(' ')}` : '';
}

/** Each group is labelled with its name, and the parts of its trial that set it apart. */
export function labelledGroups(runs: readonly Run[], describe = describeHiding): LabelledGroup[] {
  // Training settings mean nothing to a method that does not train, and must not split its runs.
  const trained = runs.filter(({ method }) => trains(method));
  const training = trained.at(0)?.trial.training ?? trainingSettingsSchema.parse({});
  const groups = groupRuns(
    runs.map((run) => (trains(run.method) ? run : { ...run, trial: { ...run.trial, training } })),
  );
  const testParts = (trial: Trial): string[] => [
    trial.covariates?.length ? fitText(trial.covariates) : '',
    describe(trial),
    describeMonths(trial),
  ];
  const trainingParts = (trial: Trial): string[] =>
    describeTraining({ ...trial, protocol: 'honest' }).split(', ');
  const unshared = (partsOf: typeof testParts, trial: Trial): string[] =>
    partsOf(trial).filter((part) => groups.some((other) => !partsOf(other.trial).includes(part)));

  return groups.map((group) => {
    const { method, model, trial } = group;
    const parts = [
      model ?? METHODS[method].title,
      ...unshared(testParts, trial),
      ...(trained.some((run) => run.method === method) ? unshared(trainingParts, trial) : []),
      trial.protocol === 'paper' ? 'paper protocol' : '',
    ];
    return { ...group, label: parts.filter(Boolean).join(', ') };
  });
}
