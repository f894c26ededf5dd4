import { markRaw } from 'vue';
import type { Backtest } from '../../../src-shared/domain/backtests.ts';
import type { Misfit } from '../../../src-shared/domain/provenance.ts';
import { scopeFor, UNSAVED, type StudyScope } from '../../../src-shared/domain/study.ts';
import { pinOf } from '../../../src-shared/presentation/plan-figures.ts';
import { briefSchema, type Brief, type Plan } from '../../../src-shared/domain/plans.ts';
import { useDraft } from '../../composables/use-dataset.ts';

type PlanSize = 'add' | 'budget' | 'targetError' | 'retire';

/** The brief as it is being edited, less what the study holds. Each size keeps its number while another is in use. */
interface Form extends Omit<Brief, 'add' | 'retire' | 'pins' | keyof StudyScope> {
  size: PlanSize;
  add: number;
  retire: number;
  /** A cap on the cost of `add` sites. */
  cap: number | null;
}

const { pins, from, to, area, limit, weights, ...USUAL_BRIEF } = briefSchema.parse({});

const DEFAULTS = {
  form: { ...USUAL_BRIEF, size: 'add', add: 5, cap: null, budget: 10, retire: 3 } as Form,
  /** The study's plan, with its id and its name, which is empty until it is saved. */
  plan: null as Plan | null,
  /** The same as it was opened, also where it is not shown. */
  stored: null as Plan | null,
  planId: null as number | null,
  name: UNSAVED,
  /** What the project says of its data. */
  outdated: null as Misfit | null,
  /** The name to offer on saving. */
  lastName: null as string | null,
  /** True from asking for a plan until it is shown, so that it does not undo later typing. */
  isFormAhead: false,
  storedBacktest: null as Backtest | null,
  tool: null as 'area' | 'exclusions' | 'site' | null,
  layer: 'after' as 'before' | 'after',
  /** The rank of the site that was picked on the map. */
  picked: null as number | null,
  tab: 'sites' as 'sites' | 'curve' | 'backtest' | 'saved',
};

export const useChoices = (): typeof DEFAULTS => useDraft('plan', DEFAULTS, { lasting: true });

/** The pins are those of the plan on show, if it is of the same kind. */
export function briefOf({ form, plan }: typeof DEFAULTS, study: StudyScope): Brief {
  const { size, cap, ...rest } = form;
  const isRetiring = size === 'retire';
  const isAlike = isRetiring === (plan?.brief.retire !== null);
  return {
    ...rest,
    ...scopeFor(form.goal, study),
    add: size === 'add' ? form.add : null,
    budget: size === 'budget' ? form.budget : size === 'add' ? cap : null,
    targetError: size === 'targetError' ? form.targetError : null,
    retire: isRetiring ? form.retire : null,
    candidates: isRetiring ? null : form.candidates,
    grid: form.candidates ? null : form.grid,
    ...(isRetiring && { exclusions: [], spacing: 0, cost: null }),
    areaShare: study.weights ? form.areaShare : 0,
    pins: plan && isAlike ? plan.sites.filter((site) => site.pinned).map(pinOf) : [],
    ruleOut: isAlike ? form.ruleOut : [],
  };
}

/** The inverse of `briefOf`. Long lists are kept from Vue, which would watch each item. */
export function formOf(whole: Brief, old: Form): Form {
  const { pins, from, to, area, limit, weights, covariates, ...brief } = whole;
  const sizes = ['retire', 'add', 'targetError'] as const;
  const size = sizes.find((size) => brief[size] !== null) ?? 'budget';
  return {
    ...brief,
    size,
    add: brief.add ?? old.add,
    retire: brief.retire ?? old.retire,
    cap: size === 'add' ? brief.budget : null,
    budget: brief.budget ?? old.budget,
    exclusions: markRaw(brief.exclusions),
    candidates: brief.candidates && markRaw(brief.candidates),
  };
}

/** Whether two briefs ask the same, apart from the study and whatever is pinned or ruled out. */
export function areAlike(a: Brief, b: Brief): boolean {
  const fields = Object.keys(USUAL_BRIEF).filter((field) => field !== 'ruleOut');
  const textOf = (brief: Brief): string =>
    JSON.stringify(fields.map((field) => Reflect.get(brief, field)));
  return textOf(a) === textOf(b);
}
