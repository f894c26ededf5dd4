import { markRaw } from 'vue';
import type { Backtest } from '../../../src-shared/domain/backtests.ts';
import { pinOf } from '../../../src-shared/presentation/plan-figures.ts';
import { briefSchema, type Brief, type Plan } from '../../../src-shared/domain/plans.ts';
import { useDraft } from '../../composables/use-dataset.ts';

type PlanSize = 'add' | 'budget' | 'targetError' | 'retire';

/** The brief as it is being edited. Each size keeps its number while another is in use. */
interface Form extends Omit<Brief, 'add' | 'retire' | 'pins'> {
  size: PlanSize;
  add: number;
  retire: number;
  /** A cap on the cost of `add` sites. */
  cap: number | null;
}

const { pins, ...USUAL_BRIEF } = briefSchema.parse({});

const DEFAULTS = {
  form: { ...USUAL_BRIEF, size: 'add', add: 5, cap: null, budget: 10, retire: 3 } as Form,
  plan: null as Plan | null,
  /** The name that the plan was saved or opened under, and whether it has changed since. */
  name: null as string | null,
  isSaved: false,
  /** The job whose plan was last taken up, so that coming back to the view loses no edit. */
  takenJob: null as number | null,
  /** That of a stored plan. A newer one from a job comes first. */
  storedBacktest: null as Backtest | null,
  tool: null as 'area' | 'exclusions' | 'site' | null,
  layer: 'after' as 'before' | 'after',
  /** The rank of the site that was picked on the map. */
  picked: null as number | null,
  tab: 'sites' as 'sites' | 'curve' | 'backtest' | 'saved',
};

export const useChoices = (): typeof DEFAULTS => useDraft('plan', DEFAULTS);

/** The pins are those of the plan on show, if it is of the same kind. */
export function briefOf({ form, plan }: typeof DEFAULTS): Brief {
  const { size, cap, ...rest } = form;
  const isRetiring = size === 'retire';
  const isAlike = isRetiring === (plan?.brief.retire !== null);
  return {
    ...rest,
    add: size === 'add' ? form.add : null,
    budget: size === 'budget' ? form.budget : size === 'add' ? cap : null,
    targetError: size === 'targetError' ? form.targetError : null,
    retire: isRetiring ? form.retire : null,
    limit: form.goal === 'limit' ? form.limit : null,
    candidates: isRetiring ? null : form.candidates,
    grid: form.candidates ? null : form.grid,
    pins: plan && isAlike ? plan.sites.filter((site) => site.pinned).map(pinOf) : [],
    ruleOut: isAlike ? form.ruleOut : [],
  };
}

/** The inverse of `briefOf`. Long lists are kept from Vue, which would watch each item. */
export function formOf({ pins, ...brief }: Brief, old: Form): Form {
  const sizes = ['retire', 'add', 'targetError'] as const;
  const size = sizes.find((size) => brief[size] !== null) ?? 'budget';
  return {
    ...brief,
    size,
    add: brief.add ?? old.add,
    retire: brief.retire ?? old.retire,
    cap: size === 'add' ? brief.budget : null,
    budget: brief.budget ?? old.budget,
    area: brief.area && markRaw(brief.area),
    exclusions: markRaw(brief.exclusions),
    candidates: brief.candidates && markRaw(brief.candidates),
    weights: brief.weights && markRaw(brief.weights),
  };
}

/** Whether two briefs ask the same, whatever is pinned or ruled out. */
export function areAlike(a: Brief, b: Brief): boolean {
  const fields = Object.keys(a).filter((field) => field !== 'pins' && field !== 'ruleOut');
  const textOf = (brief: Brief): string =>
    JSON.stringify(fields.map((field) => Reflect.get(brief, field)));
  return textOf(a) === textOf(b);
}
