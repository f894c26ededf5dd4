import { computed, reactive, watch } from 'vue';
import { seedSchema } from '../../../src-shared/domain/runs.ts';
import { fitAlike } from '../../composables/covariates.ts';
import { useAnswer } from '../../composables/use-answer.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useJob } from '../../composables/use-job.ts';
import { viewState } from '../../composables/view-state.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';
import { numbersIn } from './typed-lists.ts';

/** The next comparison, as the panel sets it up. */
export const useComparison = viewState(() => {
  const [{ data }, choices, study] = [useDataset(), useChoices(), useStudy()];
  const seeds = computed(() => numbersIn(choices.seedsText, seedSchema) ?? []);
  /** The seed whose hidden sensors are on the map. */
  const seed = computed(
    () => seeds.value.find((each) => each === choices.shownSeed) ?? seeds.value.at(0) ?? 1,
  );
  const drawn = useAnswer('evaluation.hidden', () => {
    const { missingRatio, pattern, region, folds } = choices.trial;
    return folds ? null : { data, seed: seed.value, missingRatio, pattern, region };
  });
  const hidden = computed(() => choices.trial.hidden ?? drawn.reply?.hidden ?? []);

  const lack = computed(() => {
    if (seeds.value.length === 0) return 'Write the seeds as whole numbers, such as 1, 2, 3.';
    return choices.methods.length === 0 && !choices.model ? 'Choose at least one method.' : null;
  });
  const request = computed(() => {
    if (lack.value) return null;
    const scored = choices.model ? { model: choices.model } : { methods: choices.methods };
    // Folds take the place of the hiding and the months, which must not set their runs apart.
    const { folds, protocol, training } = choices.trial;
    const trial = folds ? { folds, protocol, training } : choices.trial;
    return { ...trial, ...scored, data, seeds: seeds.value, covariates: study.covariates };
  });
  const expected = useAnswer('evaluation.expectedTime', () => request.value);

  const [comparing, sweeping] = [useJob('evaluation.run'), useJob('evaluation.sweep')];
  /** The one that was started last. */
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

  /** They were about the covariates of their run, and lapse with those. */
  const suggestions = computed(() => {
    const { request: asked, result } = latest.value;
    return result && fitAlike(asked?.covariates, study.covariates) ? result.suggestions : [];
  });

  function toggleSensor(id: string): void {
    if (choices.trial.folds) return;
    const others = hidden.value.filter((other) => other !== id);
    choices.trial.hidden = others.length < hidden.value.length ? others : [...others, id].sort();
  }

  return reactive({
    seeds,
    seed,
    hidden,
    fault: computed(() => lack.value ?? expected.failure),
    expected,
    sweeping,
    latest,
    suggestions,
    toggleSensor,
    start: () => void (request.value && comparing.run(request.value, 'Comparing methods')),
  });
});
