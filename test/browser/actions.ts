import { readFile } from 'node:fs/promises';
import axe from 'axe-core';

export const button = (within, name) => within.getByRole('button', { name, exact: true });

export async function goTo(page, step) {
  await page.getByRole('navigation').getByRole('link', { name: step }).click();
  await page.getByRole('heading', { level: 1, name: step }).waitFor();
}

/** The name and the bytes of the file that an action makes the browser save. */
export async function savedBy(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return { name: download.suggestedFilename(), content: await readFile(await download.path()) };
}

/** What axe-core finds serious or critical, one line for each element. */
export async function accessibilityFaults(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}
