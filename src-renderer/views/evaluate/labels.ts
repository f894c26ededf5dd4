import { METHODS } from '../../../src-shared/methods.ts';
import { describeTraining } from '../../../src-shared/run-groups.ts';
import type { Run, Trial } from '../../../src-shared/runs.ts';
import { counted, percent } from '../../../src-shared/words.ts';

type Scored = Pick<Run, 'method' | 'model' | 'trial'>;

export const PATTERNS = [
  { value: 'random', label: 'Random' },
  { value: 'fine-to-coarse', label: 'Fine to coarse' },
  { value: 'region', label: 'Region' },
] as const;

export function scoredName({ method, model }: Scored): string {
  return model ?? METHODS[method].title;
}

export function describeHiding({ hidden, region, missingRatio, pattern }: Trial): string {
  if (hidden) return counted(hidden.length, 'chosen sensor');
  return region ? 'a drawn region' : `${percent(missingRatio)} ${pattern}`;
}

export function describeMonths({ testMonths }: Trial): string {
  return testMonths.length > 0 ? `months ${testMonths.join(' ')}` : '';
}

/** Each one's name, with the parts of its trial that the others do not all share. */
export function distinctLabels(all: readonly Scored[], describe = describeHiding): string[] {
  const parts = all.map(({ trial }) => [
    describe(trial),
    describeMonths(trial),
    ...describeTraining(trial).split(', '),
  ]);
  const tells = (part: string): boolean =>
    part === 'paper protocol' || (part !== '' && !parts.every((other) => other.includes(part)));
  return all.map((scored, at) => [scoredName(scored), ...parts[at].filter(tells)].join(', '));
}
