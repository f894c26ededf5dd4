import { computed, markRaw, reactive, watch } from 'vue';
import type { Plan } from '../../../src-shared/domain/plans.ts';
import { misfitOf, type Misfit } from '../../../src-shared/domain/provenance.ts';
import { planMisfitText, UNSAVED } from '../../../src-shared/domain/study.ts';
import { bridge } from '../../bridge/bridge.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { viewState } from '../../composables/view-state.ts';
import { useStudy } from '../../stores/study.ts';
import { formOf, useChoices } from './choices.ts';

export const withoutMap = ({ map, ...plan }: Plan): Omit<Plan, 'map'> => plan;

/** Keeps the plan on show and the study's plan one and the same. */
export const useChosenPlan = viewState(() => {
  const [{ data, origin }, choices, study] = [useDataset(), useChoices(), useStudy()];

  async function load(): Promise<void> {
    const { plan: id } = await bridge.call('study.get', { data });
    if (id === null)
      return void Object.assign(choices, {
        plan: null,
        stored: null,
        planId: null,
        name: UNSAVED,
        outdated: null,
      });
    const { plan, backtest, name, outdated } = await bridge.call('plans.open', { id });
    if (id !== choices.planId) {
      const form = choices.isFormAhead ? choices.form : formOf(plan.brief, choices.form);
      Object.assign(choices, {
        form: { ...form, ruleOut: plan.brief.ruleOut },
        picked: null,
        isFormAhead: false,
      });
    }
    // Another network's sites would only mislead.
    choices.plan = outdated === 'other data' ? null : markRaw(plan);
    Object.assign(choices, {
      stored: markRaw(plan),
      planId: id,
      name,
      outdated,
      storedBacktest: backtest && markRaw(backtest),
    });
    choices.lastName = name || choices.lastName;
  }

  void study.inTurn(load);
  watch(
    () => study.plan,
    (id) => id === choices.planId || study.inTurn(load),
  );

  /** Stores a plan that the user has changed, as the study's unsaved one. */
  function keep(plan: Plan): void {
    Object.assign(choices, { plan, name: UNSAVED });
    void study.inTurn(async () => {
      const request = { data, plan: withoutMap(plan), backtest: choices.storedBacktest };
      try {
        choices.planId = (await bridge.call('plans.save', request)).id;
      } catch (error) {
        await load();
        throw error;
      }
    });
  }

  const misfitOfData = (result: { dataChecksum?: string } | null): Misfit | null =>
    misfitOf({ ...origin, dataChecksum: result?.dataChecksum ?? '' }, origin);

  return reactive({
    keep,
    isOfTheseData: (result: { dataChecksum?: string } | null) => misfitOfData(result) === null,
    /** Why the study's plan is out of date, if it is. */
    misfit: computed(() => {
      const { stored: plan, name, outdated } = choices;
      return plan && planMisfitText({ name, plan }, outdated ?? misfitOfData(plan), study);
    }),
  });
});
