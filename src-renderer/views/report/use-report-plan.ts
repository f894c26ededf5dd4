import { computed, reactive, ref, watch } from 'vue';
import { planMisfitText, scopeFor, UNSAVED } from '../../../src-shared/domain/study.ts';
import type { Options } from '../../components/form/options.ts';
import { useAnswer } from '../../composables/use-answer.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useJob } from '../../composables/use-job.ts';
import { viewState } from '../../composables/view-state.ts';
import { useDatasets } from '../../stores/datasets.ts';
import { useQuestions } from '../../stores/questions.ts';
import { useStudy } from '../../stores/study.ts';

/** The study's plan, as the report takes it. */
export const useReportPlan = viewState(() => {
  const [{ data }, study, questions] = [useDataset(), useStudy(), useQuestions()];
  const saved = useAnswer('plans.list', () => data);
  const chosen = useAnswer('plans.open', () => (study.plan === null ? null : { id: study.plan }), {
    subject: () => study.plan,
  });
  const datasets = useDatasets();
  watch(() => datasets.all, saved.reload);
  const planning = useJob('planning.plan');

  const options = computed((): Options<number | null> => {
    const plans = saved.reply ?? [];
    const isListed = study.plan === null || plans.some(({ id }) => id === study.plan);
    return [
      {
        value: null,
        label: plans.length > 0 ? 'The latest that fits, or a new one' : 'A new plan of five sites',
      },
      ...(isListed ? [] : [{ value: study.plan, label: chosen.reply?.name || 'The unsaved plan' }]),
      ...plans.map(({ id, name }) => ({ value: id, label: name })),
    ];
  });

  /** Counts the times that the user thought better of it, so that the list goes back. */
  const refusals = ref(0);

  async function choose(id: number | null): Promise<void> {
    const warning = 'The unsaved plan is lost. Save it under Plan first to keep it.';
    const isAtRisk = chosen.reply?.name === UNSAVED;
    if (isAtRisk && !(await questions.confirm('Choose another plan?', warning, 'Choose')))
      refusals.value++;
    else study.plan = id;
  }

  async function refresh(): Promise<void> {
    const brief = chosen.reply?.plan.brief;
    if (!brief) return;
    const request = {
      data,
      brief: { ...brief, covariates: undefined, ...scopeFor(brief.goal, study) },
      choose: true,
    };
    await planning.run(request, 'Making a plan');
  }

  return reactive({
    options,
    refusals,
    planning,
    misfit: computed(
      () => chosen.reply && planMisfitText(chosen.reply, chosen.reply.outdated, study),
    ),
    choose,
    refresh,
  });
});
