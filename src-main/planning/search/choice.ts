import { indices, sum } from '../../numerics/statistics.ts';
import type { Loss, Objective, DesignCriterion } from '../model/design-criterion.ts';
import { krigeSites } from '../../geostatistics/error-covariance.ts';
import { Selection } from '../model/selection.ts';
import { areTooClose, costOf, isAffordable, type Candidate, type Rules } from './rules.ts';

/** How a greedy step compares candidates. */
export interface GreedyRule {
  readonly loss: Loss;
  readonly perCost: boolean;
}

/** A choice among a pool of candidates, with the moves that keep it within the rules. */
export class Choice {
  readonly pool: readonly Candidate[];
  readonly selection: Selection;
  readonly #rules: Rules;
  readonly #objective: Objective;
  readonly #clashes = new Map<number, number[]>();

  /** The pool must hold the pins. They are chosen at once. */
  constructor(
    criterion: DesignCriterion,
    objective: Objective,
    pool: readonly Candidate[],
    rules: Rules,
  ) {
    const sites = pool.map(({ site }) => site);
    const { field, places } = criterion;
    this.pool = pool;
    this.selection = new Selection(field, krigeSites(field, sites), places);
    this.#rules = rules;
    this.#objective = objective;
    this.chosen = rules.pins;
  }

  get chosen(): Candidate[] {
    return [...this.selection.chosen].map((at) => this.pool[at]);
  }

  set chosen(candidates: readonly Candidate[]) {
    this.selection.restore(candidates.map((candidate) => this.pool.indexOf(candidate)));
  }

  /** The chosen that are not pinned. */
  get movable(): number[] {
    return [...this.selection.chosen].filter((at) => !this.#rules.pins.includes(this.pool[at]));
  }

  /** What is missing, what it costs where that counts, and the losses. Compare them in order. */
  get merit(): number[] {
    const { variances, chosen } = this.selection;
    const { count, isCountExact, enough } = this.#rules;
    const [loss, guide] = [this.#objective.loss(variances), this.#objective.guide(variances)];
    if (enough !== null) return [Math.max(0, loss - enough), costOf(this.chosen), loss, guide];
    return [isCountExact ? count - chosen.size : 0, loss, guide];
  }

  /** Adds the best allowed candidate again and again, while the rules leave room. */
  fill(greedyRule: GreedyRule): void {
    const { selection } = this;
    const { count, enough } = this.#rules;
    while (selection.chosen.size < count) {
      if (enough !== null && this.#objective.loss(selection.variances) <= enough) return;
      const allowed = this.#allowed();
      if (allowed.length === 0) return;
      selection.toggle(this.#bestOf(allowed, greedyRule));
    }
  }

  /** Adds a candidate, giving up whatever stands in its way. False if only pins do. */
  force(candidate: number, greedyRule: GreedyRule): boolean {
    const { selection } = this;
    const clashing = this.#clashesOf(candidate);
    for (const at of this.movable) if (clashing.includes(at)) selection.toggle(at);
    selection.toggle(candidate);
    const { count, budget } = this.#rules;
    while (selection.chosen.size > count || !isAffordable(costOf(this.chosen), budget)) {
      const others = this.movable.filter((at) => at !== candidate);
      if (others.length === 0) return false;
      selection.toggle(this.#bestOf(others, greedyRule));
    }
    return true;
  }

  /** The one whose toggling gains most, or loses least. */
  #bestOf(options: readonly number[], { loss, perCost }: GreedyRule): number {
    const now = loss(this.selection.variances);
    let [best, most] = [options[0], -Infinity];
    for (const at of options) {
      const gain = now - loss(this.selection.variancesAfter(at));
      const worth = perCost ? gain / this.pool[at].cost : gain;
      if (worth > most) [best, most] = [at, worth];
    }
    return best;
  }

  #allowed(): number[] {
    const { chosen } = this.selection;
    const { count, isCountExact, budget } = this.#rules;
    const barred = new Set([...chosen].flatMap((at) => [at, ...this.#clashesOf(at)]));
    const open = indices(this.pool.length).filter((at) => !barred.has(at));
    if (budget === Infinity) return open;
    // Enough must be left for the cheapest way to complete the count.
    const costs = Float64Array.from(open, (at) => this.pool[at].cost).sort();
    const reserve = isCountExact ? sum(costs.subarray(0, count - chosen.size - 1)) : 0;
    const committed = costOf(this.chosen) + reserve;
    return open.filter((at) => isAffordable(committed + this.pool[at].cost, budget));
  }

  #clashesOf(candidate: number): number[] {
    const { site } = this.pool[candidate];
    const clashes =
      this.#clashes.get(candidate) ??
      indices(this.pool.length).filter((at) =>
        areTooClose(site, this.pool[at].site, this.#rules.spacingKm),
      );
    this.#clashes.set(candidate, clashes);
    return clashes;
  }
}
