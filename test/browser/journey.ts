import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { scratch } from '../support/scratch.ts';
import {
  button,
  chooseMethods,
  clickMap,
  eventually,
  field,
  goTo,
  mapShowing,
  openTab,
  rowsOf,
} from './actions.ts';
import { TOWN_STEPS, writeTown } from './town.ts';

/** What the journey needs of a host. It begins on the first screen of an empty project. */
export interface JourneyWindow {
  readonly page: Page;
  /** Quits, starts again on the same project, and gives the new page. */
  restart(): Promise<Page>;
  /** Answers the file picker that the action opens. */
  giveFiles(action: () => Promise<void>, files: string[]): Promise<void>;
  /** The content of the file that the action saves. */
  takeSaved(action: () => Promise<void>): Promise<Buffer>;
}

const SMALL_MODEL = { Batch: 2, Window: 4, Features: 16, Threads: 1 };

async function importFiles({ page, giveFiles }) {
  const { readings, stations } = writeTown(scratch());
  await button(page, 'Import my data').click();
  await giveFiles(() => button(page, 'Choose files').click(), [readings, stations]);
  await button(page, 'Import').click();
  await page.getByText(`12 sensors · ${TOWN_STEPS} steps of 1 h`).waitFor();
}

/** The table's first two columns: each method, from the best, with its error. */
async function scores(page) {
  await rowsOf(page, 'Scores').first().waitFor();
  const rows = await rowsOf(page, 'Scores').allInnerTexts();
  return rows.map((row) => row.split('\t').slice(0, 2));
}

async function evaluate(page) {
  await goTo(page, 'Evaluate');
  await chooseMethods(page, 'Kriging', 'Mean');
  await button(page, 'Run the comparison').click();
  await button(page, 'Run the comparison').waitFor();
  await openTab(page, 'Runs');
  await eventually(() => rowsOf(page, 'Runs').count()).toBe(6);
  await openTab(page, 'Methods');
  const found = await scores(page);
  expect(found.map(([method]) => method)).toEqual(['Kriging', 'Mean']);
  return found;
}

async function startKits(page, name, schedule) {
  await button(page, 'Train a model…').click();
  const dialog = page.getByRole('dialog');
  await field(dialog, 'Method').selectOption({ label: 'KITS' });
  await field(dialog, 'Name').fill(name);
  await dialog.getByText('Advanced').click();
  for (const [label, value] of Object.entries({ ...schedule, ...SMALL_MODEL })) {
    await field(dialog, label).fill(String(value));
  }
  await button(dialog, 'Train').click();
}

async function cancelTraining(page) {
  await startKits(page, 'Endless', { Steps: 1e7, Validations: 100_000, Patience: 100_000 });
  await page.getByRole('img', { name: 'Chart: Loss: Endless' }).waitFor();
  await page.reload();
  await button(page.getByRole('main'), 'Cancel').click();
  await openTab(page, 'Models');
  await rowsOf(page, 'Models')
    .filter({ hasText: /Endless.*Unfinished/ })
    .waitFor();
}

async function train(page) {
  await startKits(page, 'Brief', { Steps: 20, Validations: 1 });
  await field(page, 'Model')
    .locator('option:checked', { hasText: 'Brief' })
    .waitFor({ state: 'attached' });
}

async function explore(page) {
  await field(page, 'Time').fill('30');
  await mapShowing(page, 'Tue 2 Jan 2024, 06:00');
  await clickMap(page, 0.6, 0.5);
  await page.getByRole('img', { name: 'Chart: Estimate at' }).waitFor();
}

async function exportSeries({ page, takeSaved }) {
  await button(page, 'Export…').click();
  await field(page, 'Content').selectOption({ label: 'The charted place' });
  await field(page, 'Format').selectOption({ label: 'CSV' });
  const saved = await takeSaved(() => button(page, 'Save').click());
  const [header, ...rows] = saved.toString().trim().split(/\r?\n/);
  expect(header).toMatch(/^time,id,estimate,lower,upper/);
  expect(rows).toHaveLength(TOWN_STEPS);
  expect(rows[0]).toMatch(/^2024-01-01T00:00:00Z,"50\.\d+, 8\.\d+",\d/);
}

async function findItAllAgain(page, scoresBefore) {
  await goTo(page, 'Evaluate');
  expect(await scores(page)).toEqual(scoresBefore);
  await goTo(page, 'Estimate');
  await mapShowing(page, 'Jan 2024');
  await openTab(page, 'Models');
  const names = await rowsOf(page, 'Models').locator('td:first-child').allInnerTexts();
  expect(names).toEqual(['Brief', 'Endless', 'Kriging, town']);
}

/** A planner's first day, which every host must carry. */
export async function journey(host: JourneyWindow): Promise<void> {
  const { page } = host;
  await importFiles(host);
  const scoresBefore = await evaluate(page);
  await goTo(page, 'Estimate');
  await mapShowing(page, 'Jan 2024');
  await cancelTraining(page);
  await train(page);
  await explore(page);
  await exportSeries(host);
  await findItAllAgain(await host.restart(), scoresBefore);
}
