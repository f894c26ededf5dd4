import { computed, reactive, watch } from 'vue';
import type { RequestOf } from '../../../src-shared/api/api.ts';
import { seedSchema } from '../../../src-shared/domain/runs.ts';
import { useAnswer, type Answer } from '../../composables/use-answer.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useJob, type JobHandle } from '../../composables/use-job.ts';
import { useChoices } from './choices.ts';
import { numbersIn } from './typed-lists.ts';

export interface Comparison {
  readonly seeds: readonly number[];
  /** The seed whose hidden sensors are on the map. */
  readonly seed: number;
  readonly hidden: readonly string[];
  /** Null while something is missing, and `fault` then says what. */
  readonly request: RequestOf<'evaluation.run'> | null;
  readonly fault: string | null;
  readonly expected: Answer<'evaluation.expectedTime'>;
  readonly comparing: JobHandle<'evaluation.run'>;
  readonly sweeping: JobHandle<'evaluation.sweep'>;
  /** Of those two, the one that was started last. */
  readonly latest: JobHandle<'evaluation.run'> | JobHandle<'evaluation.sweep'>;
  toggleSensor(id: string): void;
  start(): void;
}

/** The next comparison, as the panel sets it up. */
export function useComparison(): Comparison {
  const [{ data }, choices] = [useDataset(), useChoices()];
  const seeds = computed(() => numbersIn(choices.seedsText, seedSchema) ?? []);
  const seed = computed(
    () => seeds.value.find((each) => each === choices.shownSeed) ?? seeds.value.at(0) ?? 1,
  );
  const drawn = useAnswer('evaluation.hidden', () => {
    const { missingRatio, pattern, region } = choices.trial;
    return { data, seed: seed.value, missingRatio, pattern, region };
  });
  const hidden = computed(() => choices.trial.hidden ?? drawn.reply?.hidden ?? []);

  const lack = computed(() => {
    if (seeds.value.length === 0) return 'Write the seeds as whole numbers, such as 1, 2, 3.';
    return choices.methods.length === 0 && !choices.model ? 'Choose at least one method.' : null;
  });
  const request = computed(() => {
    if (lack.value) return null;
    const scored = choices.model ? { model: choices.model } : { methods: choices.methods };
    return { ...choices.trial, ...scored, data, seeds: seeds.value };
  });
  const expected = useAnswer('evaluation.expectedTime', () => request.value);

  const [comparing, sweeping] = [useJob('evaluation.run'), useJob('evaluation.sweep')];
  const latest = computed(() =>
    (sweeping.status?.id ?? 0) > (comparing.status?.id ?? 0) ? sweeping : comparing,
  );
  watch(
    () => latest.value.status?.curves.length,
    (count, before) => {
      if (count && !before && choices.tab === 'methods') choices.tab = 'training';
    },
  );
  watch(
    () => latest.value.result,
    (result) => {
      if (!result) return;
      const hasCurve = new Set(result.runs.map(({ trial }) => trial.missingRatio)).size > 1;
      const isTable = latest.value === sweeping && !hasCurve;
      choices.comparedIds = isTable ? result.runs.flatMap(({ id }) => id ?? []) : null;
      Object.assign(choices, {
        tab: hasCurve ? 'sweep' : 'methods',
        mapShows: 'errors',
        runId: null,
      });
    },
  );

  function toggleSensor(id: string): void {
    const others = hidden.value.filter((other) => other !== id);
    choices.trial.hidden = others.length < hidden.value.length ? others : [...others, id].sort();
  }

  return reactive({
    seeds,
    seed,
    hidden,
    request,
    fault: computed(() => lack.value ?? expected.failure),
    expected,
    comparing,
    sweeping,
    latest,
    toggleSensor,
    start: () => void (request.value && comparing.run(request.value, 'Comparing methods')),
  });
}
