import { computed, reactive, watch } from 'vue';
import type { StoredRun } from '../../../src-shared/api/project.ts';
import { covariateNames } from '../../../src-shared/domain/covariates.ts';
import { trialSchema, type Trial } from '../../../src-shared/domain/runs.ts';
import { groupRuns } from '../../../src-shared/presentation/run-groups.ts';
import { counted } from '../../../src-shared/presentation/words.ts';
import { bridge } from '../../bridge/bridge.ts';
import { fitAlike, fitText } from '../../composables/covariates.ts';
import { useAnswer } from '../../composables/use-answer.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { viewState } from '../../composables/view-state.ts';
import { useJobs } from '../../stores/jobs.ts';
import { useNotices } from '../../stores/notices.ts';
import { useQuestions } from '../../stores/questions.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';

/** Equal for trials that hide the same sensors and test on the same period, seed for seed. */
export function splitOf({
  missingRatio,
  pattern,
  region,
  hidden,
  testMonths,
  folds,
}: Trial): string {
  return JSON.stringify(folds ?? [hidden ?? region ?? [missingRatio, pattern], testMonths]);
}

function onLatestSplit(runs: readonly StoredRun[]): StoredRun[] {
  const splits = runs.map(({ trial }) => splitOf(trial));
  return runs.filter((_, at) => splits[at] === splits.at(-1));
}

/** The dataset's runs, oldest first, and what can be done with them. */
export const useRuns = viewState(() => {
  const [{ data }, choices, jobs] = [useDataset(), useChoices(), useJobs()];
  const [notices, questions, study] = [useNotices(), useQuestions(), useStudy()];
  const list = useAnswer('runs.list', () => data);
  // A job stores each run as it ends, and then begins another stage.
  watch([() => jobs.endings, () => jobs.active.at(0)?.progress?.stage], list.reload);

  const all = computed(() => list.reply ?? []);
  /** Those made on the data as they are now. */
  const current = computed(() => all.value.filter((run) => run.outdated === null));
  const compared = computed(() => {
    const { comparedIds } = choices;
    if (comparedIds) return all.value.filter(({ id }) => comparedIds.includes(id));
    return onLatestSplit(current.value);
  });

  /** Whether covariates are in play at all, so that every run must say which it had. */
  const namesCovariates = computed(
    () => study.covariates.length > 0 || all.value.some(({ trial }) => trial.covariates?.length),
  );
  function labelOf({ name, trial }: Pick<StoredRun, 'name' | 'trial'>): string {
    if (!namesCovariates.value) return name;
    // A run's first name tells its covariates, though not how they were taken.
    const bare = name.replace(` with ${covariateNames(trial.covariates)}, `, ', ');
    return `${bare}, ${fitText(trial.covariates)}`;
  }

  /** What a table's title says of its rows' covariates, and whether no row has the study's. */
  function covariatesOf(rows: readonly { trial: Trial }[]): {
    shared: string;
    lacksChosen: boolean;
  } {
    const fits = rows.map(({ trial }) => trial.covariates);
    const isOneFit = fits.every((fit) => fitAlike(fit, fits[0]));
    return {
      shared: isOneFit && namesCovariates.value ? fitText(fits[0]) : '',
      lacksChosen: !fits.some((fit) => fitAlike(fit, study.covariates)),
    };
  }

  const detail = useAnswer('runs.detail', () => {
    const best = compared.value.toSorted((a, b) => (a.mae ?? Infinity) - (b.mae ?? Infinity)).at(0);
    const run = all.value.find(({ id }) => id === choices.runId) ?? best;
    return run ? { id: run.id } : null;
  });
  /** The run that is looked at closely. */
  const opened = computed(() => {
    const run = all.value.find(({ id }) => id === detail.asked?.id);
    return run && detail.reply ? { ...run, label: labelOf(run), detail: detail.reply } : null;
  });

  async function change(call: Promise<unknown>): Promise<void> {
    await notices.attempt(() => call);
    list.reload();
  }

  async function rename({ id, name }: StoredRun): Promise<void> {
    const newName = await questions.askName('Rename the run', name);
    if (newName !== null) await change(bridge.call('runs.rename', { id, newName }));
  }

  async function remove(doomed: readonly StoredRun[]): Promise<void> {
    const what = doomed.length === 1 ? `"${doomed[0].name}"` : counted(doomed.length, 'run');
    const warning = 'To get the results back you would have to run them again.';
    if (!(await questions.confirm(`Delete ${what}?`, warning))) return;
    await change(bridge.call('runs.delete', { ids: doomed.map(({ id }) => id) }));
  }

  function open({ id }: StoredRun): void {
    Object.assign(choices, { runId: id, mapShows: 'errors' });
  }

  function toggleCompared({ id }: StoredRun): void {
    const ids = compared.value.map((run) => run.id);
    choices.comparedIds = ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];
  }

  /** Puts a run's settings into the panel. The covariates stay the study's. */
  function reuse({ name, trial, seed, method, model }: StoredRun): void {
    const { covariates, ...design } = trialSchema.parse(trial);
    const settings = { trial: design, seedsText: String(seed), model };
    Object.assign(choices, settings, { methods: [method] });
    const exception = fitAlike(covariates, study.covariates) ? '' : ', but for its covariates';
    notices.tell(`The panel now has the settings of "${name}"${exception}.`);
  }

  /** The outdated runs on show or, where no run is current, those of the latest comparison. */
  const outdated = computed(() => {
    const shown = [...compared.value, ...(opened.value ? [opened.value] : [])];
    const fallback = current.value.length > 0 ? [] : onLatestSplit(all.value);
    return [...shown, ...fallback].filter((run) => run.outdated !== null);
  });

  /** Runs each again, under its own settings. */
  async function refresh(): Promise<void> {
    const groups = groupRuns(outdated.value);
    const alike = Map.groupBy(groups, ({ model, trial, seeds }) =>
      JSON.stringify([model, trial, seeds]),
    );
    Object.assign(choices, { comparedIds: null, runId: null });
    const started = [...alike.values()].map((members) => {
      const [{ model, trial, seeds }] = members;
      const scored = model === null ? { methods: members.map(({ method }) => method) } : { model };
      return jobs.run('evaluation.run', { ...trial, ...scored, data, seeds }, 'Comparing methods');
    });
    await Promise.all(started);
  }

  const failure = computed(() => list.failure ?? detail.failure);
  const actions = { rename, remove, open, toggleCompared, reuse, refresh };
  return reactive({
    all,
    current,
    compared,
    opened,
    outdated,
    failure,
    namesCovariates,
    labelOf,
    covariatesOf,
    ...actions,
  });
});
