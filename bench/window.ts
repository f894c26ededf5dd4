/** The built window in Chromium, drawn in software, against the real service. */

import type { Page } from 'playwright-core';
import { quantile } from '../src-main/numerics/statistics.ts';
import { checksumOf } from '../src-main/store/dataset-encoding.ts';
import { openStore } from '../src-main/store/store.ts';
import { openWindow } from '../test/browser/open-window.ts';
import { serve } from '../test/browser/serve.ts';
import { inScratch } from './command.ts';
import { secondsOf, type Figure } from './measure.ts';
import { loadSet } from './shared-sets.ts';

const MOVES = 60;
const STEPS_A_DAY = 288;

/**
 * Runs in the page: the time from each move of the slider until its map is painted. It goes back
 * a day at a time, because a solar network has no map at night.
 */
const TIMED_MOVES = `(async () => {
  const slider = document.querySelector('input[type=range]');
  const map = document.querySelector('[role=application]');
  const timesMs = [];
  while (timesMs.length < ${MOVES}) {
    const startMs = performance.now();
    slider.valueAsNumber -= ${STEPS_A_DAY};
    slider.dispatchEvent(new Event('input'));
    await new Promise((drawn) => new MutationObserver(drawn).observe(map, { attributeFilter: ['aria-label'] }));
    await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
    timesMs.push(performance.now() - startMs);
  }
  return timesMs;
})()`;

const press = (page: Page, name: string): Promise<void> =>
  page.getByRole('button', { name, exact: true }).click();

/** The map is named after its time once it has been drawn. */
const firstMap = (page: Page): Promise<void> =>
  page.getByRole('application', { name: /\d\d:\d\d/ }).waitFor();

async function redraws(page: Page, when: string): Promise<Figure[]> {
  const timesMs = await page.evaluate<number[]>(TIMED_MOVES);
  return Object.entries({ median: 0.5, '95th percentile': 0.95 }).map(([which, share]) => ({
    name: `Slider redraw on nrel-al, ${when}, ${which}`,
    value: quantile(timesMs, share),
    unit: 'ms',
    atMost: 100,
  }));
}

async function startKits(page: Page): Promise<void> {
  await press(page, 'Train a model…');
  await page.getByLabel('Method', { exact: true }).selectOption({ label: 'KITS' });
  await press(page, 'Train');
  await page.getByRole('img', { name: 'Chart: Loss' }).waitFor();
}

async function exampleFigures(page: Page): Promise<Figure[]> {
  const clicks = ['Open the example'];
  await page.getByRole('button', { name: clicks[0] }).waitFor();
  const seconds = await secondsOf(async () => {
    for (const name of clicks) await press(page, name);
    await firstMap(page);
  });
  const name = "From the first screen to the example's map";
  return [
    { name, value: clicks.length, unit: 'clicks', atMost: 3 },
    { name, value: seconds, unit: 's', atMost: 15 },
  ];
}

async function sliderFigures(page: Page): Promise<Figure[]> {
  const seconds = await secondsOf(() => firstMap(page));
  const atRest = await redraws(page, 'at rest');
  await startKits(page);
  const inTraining = await redraws(page, 'while KITS trains');
  // Fails if training had ended before the moves did.
  await page.getByRole('main').getByRole('button', { name: 'Cancel' }).click();
  const opening = { name: 'First map of nrel-al, with its fit', value: seconds, unit: 's' };
  return [opening, ...atRest, ...inTraining];
}

async function inWindow(
  project: string,
  view: string,
  work: typeof sliderFigures,
): Promise<Figure[]> {
  const { page, close } = await openWindow(() => serve(project), view);
  return work(page).finally(close);
}

async function storeSolarPlants(project: string): Promise<void> {
  const network = await loadSet('nrel-al');
  const store = openStore(project);
  store.datasets.ensure('nrel-al', checksumOf(network), () => ({
    network,
    settings: null,
    report: null,
  }));
  store.close();
}

export function measure(): Promise<Figure[]> {
  return inScratch(async (file) => {
    await storeSolarPlants(file('solar.kits'));
    return [
      ...(await inWindow(file('empty.kits'), 'start', exampleFigures)),
      ...(await inWindow(file('solar.kits'), 'estimate', sliderFigures)),
    ];
  });
}
