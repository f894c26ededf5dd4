import type { Page } from 'playwright-core';
import { quantile } from '../src-main/numerics/statistics.ts';
import type { Figure } from './measure.ts';

const MOVES = 60;

/** Runs in the page: the time from each move of the slider until its map is painted. */
const timedMoves = (steps: number): string => `(async () => {
  const slider = document.querySelector('input[type=range]');
  const map = document.querySelector('[role=application]');
  const timesMs = [];
  while (timesMs.length < ${MOVES}) {
    const startMs = performance.now();
    slider.valueAsNumber -= ${steps};
    slider.dispatchEvent(new Event('input'));
    await new Promise((drawn) => new MutationObserver(drawn).observe(map, { attributeFilter: ['aria-label'] }));
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    timesMs.push(performance.now() - startMs);
  }
  return timesMs;
})()`;

/** The map is named after its time once it has been drawn. */
export const firstMap = (page: Page): Promise<void> =>
  page.getByRole('application', { name: /\d\d:\d\d/ }).waitFor();

/** Each move goes back so many steps. */
export async function redraws(page: Page, on: string, steps: number): Promise<Figure[]> {
  const timesMs = await page.evaluate<number[]>(timedMoves(steps));
  return Object.entries({ median: 0.5, '95th percentile': 0.95 }).map(([which, share]) => ({
    name: `Slider redraw on ${on}, ${which}`,
    value: quantile(timesMs, share),
    unit: 'ms',
    atMost: 100,
  }));
}
