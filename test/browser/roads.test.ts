import { expect } from 'vitest';
import { HIGH_STREET, highStreet } from '../roads/support.ts';
import { scratch } from '../support/scratch.ts';
import {
  accessibilityFaults,
  button,
  chooseFiles,
  eventually,
  goTo,
  map,
  mapShowing,
  openTab,
  rowsOf,
  savedBy,
} from './actions.ts';
import { browserTest, windowForTest } from './harness.ts';

/** The tooltips on the way down across the street, in its gap without sensors. */
async function tooltipsAcross(page) {
  const { x, y, width, height } = await map(page).boundingBox();
  const seen = new Set();
  for (let below = -24; below <= 24; below += 3) {
    await page.mouse.move(x + 0.7 * width, y + height / 2 + below);
    for (const text of await page.locator('.leaflet-tooltip').allInnerTexts()) seen.add(text);
  }
  return [...seen];
}

browserTest(
  'roads are imported, a sensor is moved, and both directions are mapped and planned',
  async () => {
    const file = scratch();
    const { readings, stations, roads } = highStreet(file);
    const { page } = await windowForTest(file('project.kits'), 'data');
    await chooseFiles(page, 'Choose files', [...readings, stations, roads]);
    await page.getByText('roads in 2 pieces').waitFor();
    await openTab(page, 'Sensors');
    const firstRow = () => rowsOf(page, 'Sensors').first().innerText();
    await button(page, 'Move E0 to the other carriageway').click();
    await eventually(firstRow).toContain(`${HIGH_STREET}, westbound`);
    await button(page, 'Import').click();
    await button(page, 'Add readings').waitFor();
    await openTab(page, 'Sensors');
    await button(page, 'Move E0 to the other carriageway').click();
    await eventually(firstRow).toContain(`${HIGH_STREET}, eastbound`);
    expect(await accessibilityFaults(page)).toEqual([]);

    await goTo(page, 'Estimate');
    await mapShowing(page, /\d\d:\d\d/);
    await eventually(() => tooltipsAcross(page)).toEqual([
      expect.stringMatching(/^<b>High<\/b> Street, westbound.*\n[56]\d\.\d/),
      expect.stringMatching(/Street, eastbound.*\n[12]\d\.\d/),
    ]);
    await button(page, 'Export…').click();
    const { content } = await savedBy(page, () => button(page, 'Save').click());
    expect(JSON.parse(content).features[0].geometry.type).toBe('LineString');

    await goTo(page, 'Plan');
    await button(page, 'Make a plan').click();
    await eventually(() => rowsOf(page, 'Sites to add').allInnerTexts()).toContainEqual(
      expect.stringContaining(`${HIGH_STREET}, eastbound`),
    );
  },
);
