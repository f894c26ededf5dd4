import { randomInteger, randomStream } from '../../numerics/random.ts';
import type { Choice, GreedyRule } from './choice.ts';
import type { Candidate } from './rules.ts';

/** Effort in matrix entries, past which no more swaps, and no more fresh starts, are tried. */
const [SWAP_WORK, RESTART_WORK] = [1.2e8, 3e7];
const [MOST_ROUNDS, MOST_RESTARTS] = [8, 80];
const TOLERANCE = 1e-9;

function isBetter(merit: readonly number[], other: readonly number[]): boolean {
  const at = merit.findIndex((value, at) => Math.abs(value - other[at]) > TOLERANCE * value);
  return at >= 0 && merit[at] < other[at];
}

/** Makes a move, and takes it back unless it could be completed and was for the better. */
function attempt(choice: Choice, move: () => boolean): boolean {
  const { chosen, merit } = choice;
  if (move() && isBetter(choice.merit, merit)) return true;
  choice.chosen = chosen;
  return false;
}

/** Gives up each site in turn and spends what that frees, until nothing more is gained. */
function swap(choice: Choice, greedyRules: readonly GreedyRule[], workLimit: number): void {
  const { selection } = choice;
  for (let round = 0, hasGained = true; hasGained && round < MOST_ROUNDS; round++) {
    hasGained = false;
    for (const greedyRule of greedyRules) {
      for (const site of choice.movable) {
        if (selection.work > workLimit) return;
        if (!selection.chosen.has(site)) continue;
        const move = (): boolean => {
          selection.toggle(site);
          choice.fill(greedyRule);
          return true;
        };
        hasGained = attempt(choice, move) || hasGained;
      }
    }
  }
}

/** Escapes a choice that no single swap improves, by forcing in candidates at random. */
function restart(choice: Choice, greedyRules: readonly GreedyRule[]): void {
  const { selection, pool } = choice;
  const random = randomStream(pool.length);
  for (let round = 0; round < MOST_RESTARTS && selection.work < RESTART_WORK; round++) {
    const greedyRule = greedyRules[randomInteger(random, greedyRules.length)];
    attempt(choice, () => {
      for (let forced = 0; forced <= round % 3; forced++) {
        const candidate = randomInteger(random, pool.length);
        if (!selection.chosen.has(candidate) && !choice.force(candidate, greedyRule)) return false;
      }
      choice.fill(greedyRule);
      swap(choice, greedyRules, RESTART_WORK);
      return true;
    });
  }
}

/** Improves a choice as far as a bounded effort allows. `fallback` obeys every rule. */
export function improve(
  choice: Choice,
  greedyRules: readonly GreedyRule[],
  fallback: readonly Candidate[],
): Candidate[] {
  choice.fill(greedyRules[0]);
  if (choice.chosen.length < fallback.length) choice.chosen = fallback;
  swap(choice, greedyRules, choice.selection.work + SWAP_WORK);
  restart(choice, greedyRules);
  return choice.chosen;
}
