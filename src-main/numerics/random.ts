/** All randomness comes from here, so that the same seed gives the same result. */

/** Draws uniformly from [0, 1). */
export type Random = () => number;

const STATE_WORDS = 624;
const SHIFT = 397;

/** MT19937 with 53-bit draws: the sequence of NumPy's `RandomState(seed).rand()`. */
export function mersenneTwister(seed: number): Random {
  const state = new Uint32Array(STATE_WORDS);
  state[0] = seed;
  for (let i = 1; i < STATE_WORDS; i++) {
    state[i] = Math.imul(1812433253, state[i - 1] ^ (state[i - 1] >>> 30)) + i;
  }
  let at = 0;
  const word = (): number => {
    const next = (at + 1) % STATE_WORDS;
    const joined = (state[at] & 0x80000000) | (state[next] & 0x7fffffff);
    let bits = state[(at + SHIFT) % STATE_WORDS] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    state[at] = bits;
    at = next;
    bits ^= bits >>> 11;
    bits ^= (bits << 7) & 0x9d2c5680;
    bits ^= (bits << 15) & 0xefc60000;
    return (bits ^ (bits >>> 18)) >>> 0;
  };
  return () => ((word() >>> 5) * 2 ** 26 + (word() >>> 6)) / 2 ** 53;
}

function scramble(word: number): number {
  let bits = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return (bits ^ (bits >>> 15)) >>> 0;
}

/**
 * A stream that costs nothing to start, named by integers such as (seed, purpose, step). Work
 * that takes a new stream for each step can resume without storing a generator's state.
 */
export function randomStream(...keys: readonly number[]): Random {
  let counter = keys.reduce((mixed, key) => scramble(mixed + scramble(key)), 0x9e3779b9);
  const salt = scramble(counter ^ 0x85ebca6b);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    return scramble(scramble(counter) ^ salt) / 2 ** 32;
  };
}

export function randomInteger(random: Random, below: number): number {
  return Math.floor(random() * below);
}

export function randomNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

export function shuffled<Item>(random: Random, items: readonly Item[]): Item[] {
  const order = [...items];
  for (let last = order.length - 1; last > 0; last--) {
    const other = randomInteger(random, last + 1);
    [order[last], order[other]] = [order[other], order[last]];
  }
  return order;
}
