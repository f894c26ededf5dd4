import { computed, markRaw, reactive, watch } from 'vue';
import { useDataset } from '../../composables/use-dataset.ts';
import { useJob } from '../../composables/use-job.ts';
import { viewState } from '../../composables/view-state.ts';
import { useDatasets } from '../../stores/datasets.ts';
import { areAlike, briefOf, formOf, useChoices } from './choices.ts';

const THOROUGH_SEEDS = Array.from({ length: 30 }, (_, seed) => seed);

/** Runs the jobs, and takes up each plan that they make. */
export const usePlanner = viewState(() => {
  const [{ data }, choices, datasets] = [useDataset(), useChoices(), useDatasets()];
  const [planning, testing] = [useJob('planning.plan'), useJob('planning.backtest')];
  const backtest = computed(() => testing.result ?? choices.storedBacktest);

  function test({ thorough, reportingOnly }: { thorough: boolean; reportingOnly?: boolean }): void {
    const seeds = thorough ? THOROUGH_SEEDS : undefined;
    void testing.run({ data, seeds, reportingOnly }, 'Back-testing');
  }

  watch(
    () => planning.result,
    (result) => {
      const job = planning.status?.id ?? null;
      if (!result || job === choices.takenJob) return;
      // After a reload the host still has the plan, but the form has lost what was asked.
      if (!choices.plan) choices.form = formOf(result.plan.brief, choices.form);
      choices.form.ruleOut = result.plan.brief.ruleOut;
      Object.assign(choices, {
        plan: markRaw(result.plan),
        takenJob: job,
        isSaved: false,
        picked: null,
      });
      const isUntested = result.plan.brief.retire === null && !backtest.value && !testing.status;
      if (isUntested) test({ thorough: false });
    },
    { immediate: true },
  );

  // A road network with a sensor on every node has none to add, so it starts on retiring.
  watch(
    () => datasets.layout.reply,
    (layout) => {
      const { form, plan } = choices;
      const isUntouched = !plan && !planning.status && !form.candidates && form.grid === null;
      if (isUntouched && layout?.hasRoads && layout.places.length === 0) form.size = 'retire';
    },
    { immediate: true },
  );

  /** What the form still needs before a plan can be made. */
  const missing = computed(() => {
    const { size, goal, limit } = choices.form;
    if (choices.form[size] === null || choices.form[size] === 0) return 'Give a number above 0.';
    if (goal === 'limit' && size === 'targetError')
      return 'A limit has no error to reach. Choose another goal.';
    return goal === 'limit' && limit === null ? 'Give the limit.' : null;
  });

  return reactive({
    planning,
    testing,
    backtest,
    missing,
    /** True where the form has changed since the plan on show was made. */
    isOutdated: computed(
      () => choices.plan !== null && !areAlike(briefOf(choices), choices.plan.brief),
    ),
    async plan() {
      choices.tool = null;
      await planning.run({ data, brief: briefOf(choices) }, 'Making a plan');
    },
    test,
  });
});
