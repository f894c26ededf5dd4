import { computed, reactive, watch } from 'vue';
import { fitAlike } from '../../composables/covariates.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useJob } from '../../composables/use-job.ts';
import { viewState } from '../../composables/view-state.ts';
import { useDatasets } from '../../stores/datasets.ts';
import { useStudy } from '../../stores/study.ts';
import { areAlike, briefOf, useChoices } from './choices.ts';
import { useChosenPlan } from './use-chosen-plan.ts';

const THOROUGH_SEEDS = Array.from({ length: 30 }, (_, seed) => seed);

/** Runs the jobs. Each stores its result in the study, from where the view takes it. */
export const usePlanner = viewState(() => {
  const [{ data }, choices, datasets] = [useDataset(), useChoices(), useDatasets()];
  const [study, chosen] = [useStudy(), useChosenPlan()];
  const planning = useJob('planning.plan');
  const testing = useJob('planning.backtest', ({ covariates }) =>
    fitAlike(covariates, study.covariates),
  );
  /** A back-test says nothing of a plan with other covariates. */
  const isPlanTestable = computed(() => fitAlike(choices.plan?.brief.covariates, study.covariates));
  /** The plan's own, which the report prints too; without one, the latest of these data and covariates. */
  const backtest = computed(() =>
    isPlanTestable.value && chosen.isOfTheseData(choices.storedBacktest)
      ? choices.storedBacktest
      : testing.result,
  );

  function test({ thorough, reportingOnly }: { thorough: boolean; reportingOnly?: boolean }): void {
    const seeds = thorough ? THOROUGH_SEEDS : undefined;
    void testing.run(
      { data, seeds, reportingOnly, covariates: study.covariates, choose: true },
      'Back-testing',
    );
  }

  // The job stores its back-test with the plan, and a later edit must keep it.
  watch(
    () => testing.result,
    (result) =>
      result &&
      isPlanTestable.value &&
      chosen.isOfTheseData(choices.plan) &&
      (choices.storedBacktest = result),
  );

  async function plan(): Promise<void> {
    Object.assign(choices, { tool: null, isFormAhead: true });
    const made = await planning.run(
      { data, brief: briefOf(choices, study), choose: true },
      'Making a plan',
    );
    if (!made) choices.isFormAhead = false;
    if (!made || made.plan.brief.retire !== null || made.backtest || testing.status?.failure)
      return;
    test({
      thorough: testing.request?.seeds !== undefined,
      reportingOnly: testing.request?.reportingOnly,
    });
  }

  // A network of edges with a sensor on every node has none to add, so it starts on retiring.
  watch(
    () => datasets.layout.reply,
    (layout) => {
      const { form } = choices;
      const isUntouched =
        study.plan === null && !planning.status && !form.candidates && form.grid === null;
      const isFull = layout?.hasRoads && !layout.hasLines && layout.places.length === 0;
      if (isUntouched && isFull) form.size = 'retire';
    },
    { immediate: true },
  );

  /** What the form still needs before a plan can be made. */
  const missing = computed(() => {
    const [{ size, goal }, { limit }] = [choices.form, study];
    if (choices.form[size] === null || choices.form[size] === 0) return 'Give a number above 0.';
    if (goal === 'limit' && size === 'targetError')
      return 'A limit has no error to reach. Choose another goal.';
    return goal === 'limit' && limit === null ? 'Give the limit.' : null;
  });

  return reactive({
    planning,
    testing,
    backtest,
    isPlanTestable,
    missing,
    /** True where the form has changed since the plan on show was made. */
    isFormChanged: computed(
      () => choices.plan !== null && !areAlike(briefOf(choices, study), choices.plan.brief),
    ),
    plan,
    test,
  });
});
