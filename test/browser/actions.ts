import { readFile } from 'node:fs/promises';
import axe from 'axe-core';
import { expect } from 'vitest';
import { PATIENCE_MS } from './open-window.ts';

export const button = (within, name) => within.getByRole('button', { name, exact: true });
export const field = (within, label) => within.getByLabel(label, { exact: true });
export const map = (page) => page.getByRole('application');
export const openTab = (page, name) => page.getByRole('tab', { name, exact: true }).click();

export const rowsOf = (page, table) => page.getByRole('table', { name: table }).locator('tbody tr');

export const siteIds = (page, table = 'Sites to add') =>
  rowsOf(page, table).locator('td:nth-child(2)').allInnerTexts();

/** The window catches up by itself, so a test waits for an answer and never for a time. */
export const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS });

export async function goTo(page, step) {
  await page.getByRole('navigation').getByRole('link', { name: step }).click();
  await page.getByRole('heading', { level: 1, name: step }).waitFor();
}

/** Answers the file picker that an action opens. */
export async function pickedBy(page, action, files) {
  const [picker] = await Promise.all([page.waitForEvent('filechooser'), action()]);
  await picker.setFiles(files);
}

export const chooseFiles = (page, name, files) =>
  pickedBy(page, () => button(page, name).click(), files);

export async function answerName(page, name) {
  await field(page.getByRole('dialog'), 'Name').fill(name);
  await page.keyboard.press('Enter');
}

/** Leaves only these methods ticked in the Evaluate view. */
export async function chooseMethods(page, ...titles) {
  const group = page.getByRole('group', { name: 'Methods' });
  for (const box of await group.getByRole('checkbox').all()) await box.uncheck();
  for (const title of titles) await field(group, title).check();
}

/** `across` and `down` are shares of the map's size. */
export async function clickMap(page, across, down) {
  const { width, height } = await map(page).boundingBox();
  await map(page).click({ position: { x: across * width, y: down * height } });
}

/** The map's name begins with what it shows, and changes once that is drawn. */
export const mapShowing = (page, text) => page.getByRole('application', { name: text }).waitFor();

/** The name and the bytes of the file that an action makes the browser save. */
export async function savedBy(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return { name: download.suggestedFilename(), content: await readFile(await download.path()) };
}

/** `#rrggbb`, read from the picture that the map saves. */
export async function mapColourAt(page, across, down) {
  const { content } = await savedBy(page, () => button(page, 'Save the map as PNG').click());
  const read = async ([encoded, across, down]) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${encoded}` });
    await image.decode();
    const pen = new OffscreenCanvas(1, 1).getContext('2d');
    pen.drawImage(image, -Math.round(across * image.width), -Math.round(down * image.height));
    return [...pen.getImageData(0, 0, 1, 1).data.subarray(0, 3)];
  };
  const channels = await page.evaluate(read, [content.toString('base64'), across, down]);
  return `#${Buffer.from(channels).toString('hex')}`;
}

/** What axe-core finds serious or critical, one line for each element. */
export async function accessibilityFaults(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}
