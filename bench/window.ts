/** The built window in Chromium, drawn in software, against the real service. */

import type { Page } from 'playwright-core';
import { checksumOf } from '../src-main/store/dataset-encoding.ts';
import { openStore } from '../src-main/store/store.ts';
import { openWindow } from '../test/browser/open-window.ts';
import { serve } from '../test/browser/serve.ts';
import { inScratch } from './command.ts';
import { secondsOf, type Figure } from './measure.ts';
import { loadSet } from './shared-sets.ts';
import { firstMap, redraws } from './slider.ts';

/** A day, because a solar network has no map at night. */
const STEPS_A_MOVE = 288;

const press = (page: Page, name: string): Promise<void> =>
  page.getByRole('button', { name, exact: true }).click();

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
  const atRest = await redraws(page, 'nrel-al, at rest', STEPS_A_MOVE);
  await startKits(page);
  const inTraining = await redraws(page, 'nrel-al, while KITS trains', STEPS_A_MOVE);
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
