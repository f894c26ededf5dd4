import type { Metrics } from '../../src-shared/domain/metrics.ts';
import type { RunDetail } from '../../src-shared/domain/runs.ts';
import { ErrorTally } from '../network/metrics.ts';
import { randomStream } from '../numerics/random.ts';
import { chunksOf, lengthOf, type StepRange } from '../network/steps.ts';
import type { HoldOut } from './hold-out.ts';
import type { Estimates } from '../uncertainty/target-estimator.ts';

export interface Score {
  readonly metrics: Metrics;
  /** The share of true readings inside their interval, among those that have one. */
  readonly coverage: number | null;
  readonly detail: Omit<RunDetail, 'losses'>;
}

const CHUNK_CELLS = 2 ** 19;
const SAMPLE_CELLS = 2000;
const [EXCERPT_STEPS, EXCERPT_CELLS] = [336, 40_000];

/** Keeps an even random sample of a stream of pairs, however long. */
function reservoir(): { add(truth: number, estimate: number): void; take(): RunDetail['sample'] } {
  const random = randomStream(0);
  const [truths, estimates] = [new Float32Array(SAMPLE_CELLS), new Float32Array(SAMPLE_CELLS)];
  let seen = 0;
  return {
    add(truth, estimate) {
      const slot = seen < SAMPLE_CELLS ? seen : Math.floor(random() * (seen + 1));
      seen++;
      if (slot >= SAMPLE_CELLS) return;
      truths[slot] = truth;
      estimates[slot] = estimate;
    },
    take: () => ({ truth: truths.slice(0, seen), estimate: estimates.slice(0, seen) }),
  };
}

type Excerpt = RunDetail['excerpt'];

/** `width` is that of all the folds together. */
function excerptOf(
  { hidden }: HoldOut,
  range: StepRange,
  estimate: Float32Array,
  width: number,
): Excerpt {
  const own = hidden.sensors.length;
  const steps = Math.min(range.end - range.start, EXCERPT_STEPS, Math.ceil(EXCERPT_CELLS / width));
  return {
    timesMs: [...hidden.time.timesMs.subarray(range.start, range.start + steps)],
    truth: hidden.values.slice(range.start * own, (range.start + steps) * own),
    estimate: estimate.slice(0, steps * own),
  };
}

function sideBySide(excerpts: readonly Excerpt[]): Excerpt {
  const { timesMs } = excerpts.reduce((a, b) => (b.timesMs.length < a.timesMs.length ? b : a));
  const joined = (layer: 'truth' | 'estimate'): Float32Array =>
    Float32Array.from(
      timesMs.flatMap((_, step) =>
        excerpts.flatMap((one) => {
          const width = one[layer].length / one.timesMs.length;
          return [...one[layer].subarray(step * width, (step + 1) * width)];
        }),
      ),
    );
  return { timesMs, truth: joined('truth'), estimate: joined('estimate') };
}

/** Counts each test cell that has a true reading once, over one hold-out or several folds. */
export class Scorer {
  readonly #tally = new ErrorTally();
  readonly #sample = reservoir();
  readonly #sensors: RunDetail['sensors'] = [];
  readonly #excerpts: Excerpt[] = [];
  readonly #folds: number;
  #bounded = 0;
  #covered = 0;

  constructor(folds: number = 1) {
    this.#folds = folds;
  }

  /** `series` estimates at the hidden sensors. */
  add(
    holdOut: HoldOut,
    series: (range: StepRange) => Estimates,
    advance: (done: number, total: number) => void,
  ): this {
    const { hidden, test, fallback } = holdOut;
    const width = hidden.sensors.length;
    const [errors, cells] = [new Float64Array(width), new Uint32Array(width)];
    let done = 0;
    for (const range of chunksOf(test, Math.ceil(CHUNK_CELLS / width))) {
      advance(done, lengthOf(test));
      const { estimate, lower, upper } = series(range);
      const truths = hidden.values.subarray(range.start * width, range.end * width);
      for (let at = 0; at < truths.length; at++) {
        const truth = truths[at];
        if (Number.isNaN(truth)) continue;
        const scored = Number.isNaN(estimate[at]) ? fallback : estimate[at];
        this.#tally.add(truth, scored);
        this.#sample.add(truth, scored);
        errors[at % width] += Math.abs(scored - truth);
        cells[at % width]++;
        if (lower[at] <= upper[at]) this.#bounded++;
        if (lower[at] <= truth && truth <= upper[at]) this.#covered++;
      }
      if (done === 0) this.#excerpts.push(excerptOf(holdOut, range, estimate, width * this.#folds));
      done += range.end - range.start;
    }
    hidden.sensors.forEach(({ id }, at) =>
      this.#sensors.push({
        id,
        mae: cells[at] > 0 ? errors[at] / cells[at] : null,
        cells: cells[at],
      }),
    );
    return this;
  }

  score(): Score {
    return {
      metrics: this.#tally.metrics(),
      coverage: this.#bounded > 0 ? this.#covered / this.#bounded : null,
      detail: {
        sensors: this.#sensors,
        sample: this.#sample.take(),
        excerpt: sideBySide(this.#excerpts),
      },
    };
  }
}
