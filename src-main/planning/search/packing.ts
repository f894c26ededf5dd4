import { InputError } from '../../../src-shared/domain/errors.ts';
import { counted } from '../../../src-shared/presentation/words.ts';
import { areTooClose, costOf, isAffordable, type Candidate, type Rules } from './rules.ts';

/** Backtracking stops after so many comparisons. Small cases are settled exactly. */
const MOST_COMPARISONS = 300_000;

type Order = (a: Candidate, b: Candidate) => number;

const along =
  (axis: 'lat' | 'lon'): Order =>
  (a, b) =>
    (a.site.position?.[axis] ?? 0) - (b.site.position?.[axis] ?? 0);
const cheapestFirst: Order = (a, b) => a.cost - b.cost || along('lat')(a, b);

/** Depth first through the candidates in order: the most that fit, up to the count. */
function packInOrder(ordered: readonly Candidate[], rules: Rules): readonly Candidate[] {
  let best = rules.pins;
  let comparisons = 0;
  function extend(chosen: readonly Candidate[], open: readonly Candidate[]): void {
    if (chosen.length > best.length) best = chosen;
    const spent = costOf(chosen);
    for (const [at, next] of open.entries()) {
      if (best.length >= Math.min(rules.count, chosen.length + open.length - at)) return;
      if (!isAffordable(spent + next.cost, rules.budget)) continue;
      comparisons += open.length;
      const rest = open.slice(at + 1);
      const isApart = ({ site }: Candidate): boolean =>
        !areTooClose(site, next.site, rules.spacingKm);
      extend([...chosen, next], rules.spacingKm > 0 ? rest.filter(isApart) : rest);
      if (comparisons > MOST_COMPARISONS) return;
    }
  }
  extend(rules.pins, ordered);
  return best;
}

function tightestPacking(open: readonly Candidate[], rules: Rules): readonly Candidate[] {
  let best = rules.pins;
  for (const order of [cheapestFirst, along('lat'), along('lon')]) {
    const packed = packInOrder(open.toSorted(order), rules);
    if (packed.length > best.length) best = packed;
    if (best.length === rules.count) break;
  }
  return best;
}

export const amount = (value: number): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: 10 });

function checkBudget(open: readonly Candidate[], { pins, count, budget }: Rules): void {
  const cheapest = open.toSorted(cheapestFirst).slice(0, count - pins.length);
  const least = costOf([...pins, ...cheapest]);
  if (isAffordable(least, budget)) return;
  const what = count === 1 ? 'the cheapest site costs' : `the cheapest ${count} sites cost`;
  throw new InputError(
    `The budget of ${amount(budget)} binds: ${what} ${amount(least)}${pins.length > 0 ? ', pins included' : ''}.`,
    `Raise the budget${count > 1 ? ' or ask for fewer sites' : ''}.`,
  );
}

/**
 * Some choice that obeys every rule, for a search to fall back on. Where there is none, the error
 * names the rule that binds. `open` must hold enough candidates, none too close to a pin.
 */
export function feasibleChoice(open: readonly Candidate[], given: Rules): readonly Candidate[] {
  const rules = given.isCountExact ? given : { ...given, count: Math.max(1, given.pins.length) };
  checkBudget(open, rules);
  const packed = tightestPacking(open, rules);
  if (packed.length === rules.count) return given.isCountExact ? packed : given.pins;
  const spacing = `spacing of ${amount(rules.spacingKm * 1000)} m`;
  const fitting = tightestPacking(open, { ...rules, budget: Infinity }).length;
  throw fitting < rules.count
    ? new InputError(
        `The ${spacing} binds: room was found for ${counted(fitting, 'site')}, not ${rules.count}.`,
        'Lower the spacing or ask for fewer sites.',
      )
    : new InputError(
        `The budget of ${amount(rules.budget)} and the ${spacing} bind together: the cheap sites lie too close for more than ${packed.length}.`,
        'Raise the budget, lower the spacing or ask for fewer sites.',
      );
}
