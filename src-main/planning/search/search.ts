import { ignoreProgress, type ReportProgress } from '../../../src-shared/domain/progress.ts';
import { indexOver } from '../../geostatistics/site-index.ts';
import { gather } from '../layout/gather.ts';
import type { Objective, DesignCriterion } from '../model/design-criterion.ts';
import { Choice, type GreedyRule } from './choice.ts';
import { improve } from './improve.ts';
import type { Candidate, Rules } from './rules.ts';

/** The bounds of a pool: the candidates that are weighed against each other at one time. */
const [SMALLEST_POOL, LARGEST_POOL] = [500, 2400];
const REFINING_POOL = 400;
const FEWEST_NEIGHBOURS = 4;
const STAGE = 'Choosing sites';
const UNBOUNDED = { count: Infinity, isCountExact: false, budget: Infinity, enough: null };

interface Search {
  readonly criterion: DesignCriterion;
  readonly objective: Objective;
  /** Without the pins, and without any candidate too close to one. */
  readonly open: readonly Candidate[];
  readonly rules: Rules;
  /** A choice that obeys the rules. */
  readonly fallback: readonly Candidate[];
}

export interface Found {
  readonly chosen: readonly Candidate[];
  /** Candidates that stand for all the rest. */
  readonly shortlist: readonly Candidate[];
}

const union = (...lists: (readonly Candidate[])[]): Candidate[] => [...new Set(lists.flat())];

function greedyRulesOf({ objective: { guide, loss }, open, rules }: Search): GreedyRule[] {
  const isThrifty = rules.budget < Infinity || rules.enough !== null;
  const costsMatter = isThrifty && open.some(({ cost }) => cost !== open[0].cost);
  return [...new Set([guide, loss])].flatMap((loss) =>
    (costsMatter ? [true, false] : [false]).map((perCost) => ({ loss, perCost })),
  );
}

/** The cheapest candidate of each small district. */
function shortlistOf({ criterion, open, rules }: Search): Candidate[] {
  const wanted = criterion.field.sensors.length + 3 * (rules.isCountExact ? rules.count : 0);
  const size = Math.min(LARGEST_POOL, Math.max(SMALLEST_POOL, wanted));
  return gather(open, size).map((district) =>
    district.reduce((best, candidate) => (candidate.cost < best.cost ? candidate : best)),
  );
}

function neighboursOf(chosen: readonly Candidate[], { criterion, open }: Search): Candidate[] {
  const each = Math.max(FEWEST_NEIGHBOURS, Math.floor(REFINING_POOL / chosen.length));
  const index = indexOver(
    criterion.field,
    open.map(({ site }) => site),
  );
  return chosen.flatMap(({ site }) => index.nearest([site], each).map((at) => open[at]));
}

/** Greedy choice and swaps on a shortlist, then again among all the candidates near the chosen. */
export function search(task: Search, progress: ReportProgress = ignoreProgress): Found {
  const { criterion, objective, open, rules, fallback } = task;
  const greedyRules = greedyRulesOf(task);
  progress({ stage: STAGE, done: 0, total: 2 });
  const shortlist = shortlistOf(task);
  const first = new Choice(criterion, objective, union(fallback, shortlist), rules);
  const rough = improve(first, greedyRules, fallback);
  if (shortlist.length === open.length) return { chosen: rough, shortlist };
  progress({ stage: STAGE, done: 1, total: 2 });
  const second = new Choice(criterion, objective, union(rough, neighboursOf(rough, task)), rules);
  second.chosen = rough;
  return { chosen: improve(second, greedyRules, rough), shortlist };
}

/** Orders a choice, so that each site is the most useful given those before it. */
export function ranked(
  { criterion, objective, rules }: Search,
  chosen: readonly Candidate[],
): Candidate[] {
  const choice = new Choice(criterion, objective, chosen, { ...rules, ...UNBOUNDED, pins: [] });
  choice.fill({ loss: objective.guide, perCost: rules.budget < Infinity });
  return choice.chosen;
}

/** The best sites beyond a choice, whatever they cost, in order. */
export function nextBest(task: Search, { chosen, shortlist }: Found, count: number): Candidate[] {
  const { criterion, objective } = task;
  const rules = { ...task.rules, ...UNBOUNDED, pins: chosen, count: chosen.length + count };
  const districts = gather(shortlist, Math.max(REFINING_POOL, 4 * count));
  const pool = union(
    chosen,
    districts.map(([middle]) => middle),
  );
  const choice = new Choice(criterion, objective, pool, rules);
  choice.fill({ loss: objective.guide, perCost: false });
  return choice.chosen.slice(chosen.length);
}
