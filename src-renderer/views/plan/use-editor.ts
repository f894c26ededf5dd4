import { computed, markRaw, reactive, shallowRef, watch } from 'vue';
import { messageOf } from '../../../src-shared/domain/errors.ts';
import type { Position } from '../../../src-shared/domain/geography.ts';
import { pinOf, placementOf } from '../../../src-shared/presentation/plan-figures.ts';
import type {
  Outcome,
  Pin,
  Placement,
  Plan,
  PlannedSite,
} from '../../../src-shared/domain/plans.ts';
import { bridge } from '../../bridge/bridge.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { viewState } from '../../composables/view-state.ts';
import { useChoices } from './choices.ts';
import { useChosenPlan } from './use-chosen-plan.ts';

interface Change {
  readonly edit: (sites: Placement[]) => Placement[];
  /** False for a look at the figures, which changes nothing. */
  readonly isKept: boolean;
}

/** Readies the planner. Its figures are not shown, so a stored plan keeps those it was made with. */
const WARM_UP: Change = { edit: (sites) => sites, isKept: false };

/** The user's changes to a plan's sites. They are sent one at a time, and a drag builds up no queue. */
export const useEditor = viewState(() => {
  const [{ data }, choices, chosen] = [useDataset(), useChoices(), useChosenPlan()];
  const preview = shallowRef<Plan | null>(null);
  /** Why the latest change was refused. */
  const refusal = shallowRef<string | null>(null);
  let waiting: Change[] = [];
  let isBusy = false;
  /** Revisions of one plan share its `covariance` object, which thus tells plans apart. */
  let readied: { key: string; covariance: unknown } = { key: '', covariance: null };

  async function revised(plan: Plan, { edit }: Change): Promise<Plan> {
    const { brief, covariance, dataChecksum } = plan;
    const [sites, further] = [edit(plan.sites.map(placementOf)), plan.further.map(pinOf)];
    const revise = (): Promise<Outcome | null> =>
      bridge.call('planning.revise', { key: readied.key, sites, further });
    let outcome = readied.covariance === covariance ? await revise() : null;
    while (!outcome) {
      readied = {
        ...(await bridge.call('planning.ready', { data, brief, covariance, dataChecksum })),
        covariance,
      };
      outcome = await revise();
    }
    const pins = outcome.sites.filter((site) => site.pinned).map(pinOf);
    return markRaw({
      ...plan,
      ...outcome,
      brief: { ...brief, pins, ruleOut: [...choices.form.ruleOut] },
    });
  }

  async function apply(plan: Plan, change: Change): Promise<void> {
    const result = await revised(plan, change).catch(messageOf);
    const isRefused = typeof result === 'string';
    if (choices.plan !== plan || (change === WARM_UP && !isRefused)) return;
    refusal.value = isRefused ? result : null;
    // A copy, so that a marker that was refused goes back to its place.
    preview.value = isRefused ? { ...plan } : result;
    if (change.isKept && !isRefused) chosen.keep(result);
  }

  async function submit(change: Change): Promise<void> {
    waiting = [...waiting.filter(({ isKept }) => isKept), change];
    if (isBusy) return;
    isBusy = true;
    for (let next = waiting.shift(); next; next = waiting.shift()) {
      if (choices.plan) await apply(choices.plan, next);
    }
    isBusy = false;
  }

  const keep = (edit: Change['edit']): void => void submit({ edit, isKept: true });
  /** A site that the user has placed is pinned, so that planning again leaves it there. */
  const moved =
    (rank: number, position: Position): Change['edit'] =>
    (sites) =>
      sites.with(rank - 1, { id: '', position, pinned: true });

  watch(
    () => choices.plan,
    () => (preview.value = refusal.value = null),
    { flush: 'sync' },
  );
  // The first revision of a brief is the slow one, so it is made before the user asks for any.
  watch(
    () => choices.plan?.covariance,
    () => chosen.isOfTheseData(choices.plan) && submit(WARM_UP),
    { immediate: true },
  );

  return reactive({
    /** The plan, or what it would be if the site in the user's hand were dropped now. */
    shown: computed(() => preview.value ?? choices.plan),
    refusal,
    drag: (rank: number, position: Position) =>
      void submit({ edit: moved(rank, position), isKept: false }),
    move: (rank: number, position: Position) => keep(moved(rank, position)),
    togglePin: ({ id }: PlannedSite) =>
      keep((sites) =>
        sites.map((site) => (site.id === id ? { ...site, pinned: !site.pinned } : site)),
      ),
    add: (pin: Pin) =>
      keep((sites) => [...sites.filter(({ id }) => id !== pin.id), { ...pin, pinned: true }]),
    remove({ id }: PlannedSite) {
      const { plan, form } = choices;
      const isOnGrid =
        plan?.brief.retire === null && !plan.brief.candidates && plan.map && 'grid' in plan.map;
      const wasChosen = !plan?.sites.some((site) => site.id === id && site.pinned);
      if (wasChosen && !isOnGrid) form.ruleOut = [...form.ruleOut, id];
      keep((sites) => sites.filter((site) => site.id !== id));
    },
  });
});
