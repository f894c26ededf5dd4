import type { Metrics } from '../../src-shared/domain/metrics.ts';

const ratio = (top: number, bottom: number): number | null => (bottom > 0 ? top / bottom : null);

/** Adds up errors cell by cell, so that a long test period is scored in bounded memory. */
export class ErrorTally {
  cells = 0;
  #signed = 0;
  #absolute = 0;
  #squared = 0;
  #magnitude = 0;
  #relative = 0;
  #nonZeroCells = 0;
  #truthMean = 0;
  #truthSquares = 0;

  add(truth: number, estimate: number): void {
    const error = Math.abs(estimate - truth);
    this.cells++;
    this.#signed += estimate - truth;
    this.#absolute += error;
    this.#squared += error ** 2;
    this.#magnitude += Math.abs(truth);
    if (truth !== 0) {
      this.#relative += error / Math.abs(truth);
      this.#nonZeroCells++;
    }
    const offMean = truth - this.#truthMean;
    this.#truthMean += offMean / this.cells;
    this.#truthSquares += offMean * (truth - this.#truthMean);
  }

  /** MAPE leaves out the cells whose truth is 0. It and MRE are shares, not percentages. */
  metrics(): Metrics {
    const meanSquare = ratio(this.#squared, this.cells);
    const unexplained = ratio(this.#squared, this.#truthSquares);
    return {
      mae: ratio(this.#absolute, this.cells),
      mape: ratio(this.#relative, this.#nonZeroCells),
      mre: ratio(this.#absolute, this.#magnitude),
      rmse: meanSquare === null ? null : Math.sqrt(meanSquare),
      r2: unexplained === null ? null : 1 - unexplained,
      bias: ratio(this.#signed, this.cells),
    };
  }
}
