import { computed, markRaw, reactive, shallowReactive } from 'vue';
import type { StoredPlan } from '../../../src-shared/api/planning.ts';
import type { Plan } from '../../../src-shared/domain/plans.ts';
import { UNSAVED } from '../../../src-shared/domain/study.ts';
import { bridge } from '../../bridge/bridge.ts';
import { saveAs } from '../../composables/download.ts';
import { useAnswer } from '../../composables/use-answer.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { viewState } from '../../composables/view-state.ts';
import { useNotices } from '../../stores/notices.ts';
import { useQuestions } from '../../stores/questions.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';
import { useChosenPlan, withoutMap } from './use-chosen-plan.ts';

export const labelOf = ({ name, outdated }: StoredPlan): string =>
  outdated ? `${name} (${outdated})` : name;

/** The dataset's stored plans, and the ways in and out for the plan on show. */
export const useSavedPlans = viewState(() => {
  const [{ data }, choices, study] = [useDataset(), useChoices(), useStudy()];
  const [chosen, notices, questions] = [useChosenPlan(), useNotices(), useQuestions()];
  const list = useAnswer('plans.list', () => data);
  const all = computed(() => list.reply ?? []);
  const loaded = shallowReactive(new Map<number, Plan>());

  async function change(action: () => Promise<unknown>): Promise<void> {
    await study.inTurn(action);
    list.reload();
  }

  async function save(): Promise<void> {
    const typed = await questions.askName(
      'Save the plan',
      choices.lastName ?? `Plan ${all.value.length + 1}`,
    );
    const [name, { plan }] = [typed?.trim(), choices];
    if (!name || !plan) return;
    const isTaken = all.value.some((other) => other.name === name);
    const warning = 'The plan saved under this name is lost.';
    if (isTaken && !(await questions.confirm(`Replace "${name}"?`, warning, 'Replace'))) return;
    await change(async () => {
      const { planId: id, storedBacktest: backtest } = choices;
      if (id !== null && [name, UNSAVED].includes(choices.name)) {
        await bridge.call('plans.rename', { id, newName: name, replace: true });
      } else {
        const copy = await bridge.call('plans.save', {
          data,
          name,
          plan: withoutMap(plan),
          backtest,
        });
        await bridge.call('study.change', { data, changes: { plan: copy.id } });
      }
      Object.assign(choices, { name, lastName: name });
      notices.tell(`Saved the plan "${name}".`);
    });
  }

  async function open({ id, name }: StoredPlan): Promise<void> {
    const isAtRisk = choices.plan !== null && choices.name === UNSAVED;
    const warning = 'The plan on show is not saved.';
    if (isAtRisk && !(await questions.confirm(`Open "${name}"?`, warning, 'Open'))) return;
    [choices.isFormAhead, study.plan] = [false, id];
  }

  async function toggleCompared({ id }: StoredPlan): Promise<void> {
    if (loaded.delete(id)) return;
    await notices.attempt(async () =>
      loaded.set(id, markRaw((await bridge.call('plans.open', { id })).plan)),
    );
  }

  async function rename({ id, name }: StoredPlan): Promise<void> {
    const newName = await questions.askName('Rename the plan', name);
    if (newName === null) return;
    await change(async () => {
      await bridge.call('plans.rename', { id, newName });
      if (choices.planId === id) choices.name = choices.lastName = newName;
    });
  }

  async function remove({ id, name }: StoredPlan): Promise<void> {
    const warning = 'Files that you exported from it are kept.';
    if (!(await questions.confirm(`Delete "${name}"?`, warning))) return;
    await change(() => bridge.call('plans.delete', { id }));
  }

  async function exportAs(extension: string): Promise<void> {
    const { plan, name } = choices;
    if (!plan) return;
    const { misfit } = chosen;
    if (misfit && !(await questions.confirm('Export an outdated plan?', misfit, 'Export'))) return;
    await saveAs(`${name || 'Plan'}${misfit ? ' out of date' : ''}`, extension, (out) =>
      bridge.call('planning.export', { plan: withoutMap(plan), out }),
    );
  }

  /** The stored plans that are drawn beside the one on show. */
  const compared = computed(() =>
    all.value.flatMap((stored) => {
      const plan = loaded.get(stored.id);
      return plan ? { id: stored.id, name: labelOf(stored), plan } : [];
    }),
  );
  return reactive({ all, compared, save, open, toggleCompared, rename, remove, exportAs });
});
