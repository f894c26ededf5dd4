import { expect } from 'vitest';
import { kitsJson } from '../support/cli.ts';
import { scratch } from '../support/scratch.ts';
import {
  answerName,
  button,
  chooseMethods,
  clickMap,
  eventually,
  field,
  goTo,
  map,
  mapShowing,
  openTab,
  rowsOf,
  savedBy,
} from './actions.ts';
import { browserTest, windowForTest } from './harness.ts';
import { writeTown } from './town.ts';

async function exampleToEvaluate(file) {
  await kitsJson('import', '--example', '--name', 'City', '--project', file('project.kits'));
  return (await windowForTest(file('project.kits'), 'evaluate')).page;
}

async function savedTable(page) {
  const { content } = await savedBy(page, () => button(page, 'Save the table as CSV').click());
  return content
    .toString()
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
}

const hiddenCount = async (page) => parseInt(await page.getByText('of 48 sensors').innerText());

/** Runs in the page. Sensors are on a canvas, so the pointer feels for one, row by row. */
function clickTopmostSensor(container) {
  const { left, top, right, bottom } = container.getBoundingClientRect();
  for (let clientY = top; clientY < bottom; clientY += 10) {
    for (let clientX = left; clientX < right; clientX += 10) {
      const send = (type) => container.dispatchEvent(new MouseEvent(type, { clientX, clientY }));
      send('mousemove');
      if (container.classList.contains('over-target')) return send('click');
    }
  }
}

browserTest('the window scores as the command line does, and keeps the runs', async () => {
  const page = await exampleToEvaluate(scratch());
  const flags = ['--methods', 'idw', '--missing-ratio', '0.25', '--seeds', '4,5'];
  const { runs } = await kitsJson('evaluate', '--example', ...flags);
  await field(page, 'Missing ratio').fill('0.25');
  await field(page, 'Seeds').fill('4, x');
  await page.getByText('Write the seeds as whole numbers').waitFor();
  await field(page, 'Seeds').fill('4, 5');
  await eventually(() => hiddenCount(page)).toBe(runs[0].hidden.length);
  await chooseMethods(page, 'Inverse distance');
  await button(page, 'Run the comparison').click();
  await button(page, 'Run the comparison').waitFor();

  await openTab(page, 'Runs');
  await eventually(() => rowsOf(page, 'Runs').count()).toBe(2);
  await openTab(page, 'Methods');
  const [, [method, mae]] = await savedTable(page);
  expect(method).toBe('Inverse distance');
  expect(Number(mae)).toBeCloseTo((runs[0].mae + runs[1].mae) / 2, 9);
  const chart = await savedBy(page, () => button(page, 'Save the chart as PNG').click());
  expect(chart.content.toString('latin1', 1, 4)).toBe('PNG');

  await openTab(page, 'Runs');
  const [newer, older] = await rowsOf(page, 'Runs').all();
  await button(older, 'Rename').click();
  await answerName(page, 'Baseline');
  await button(page, 'Baseline').waitFor();
  await button(newer, 'Delete').click();
  await button(page.getByRole('dialog'), 'Delete').click();
  await eventually(() => rowsOf(page, 'Runs').count()).toBe(1);
  await button(page, 'Reuse its settings').click();
  expect(await field(page, 'Seeds').inputValue()).toBe('4');
  await openTab(page, 'Error by sensor');
  const ids = (await savedTable(page)).slice(1).map(([id]) => id);
  expect(ids.sort()).toEqual(runs[0].hidden.toSorted());
});

browserTest('a region is drawn, ratios are swept and the graph gap is measured', async () => {
  const page = await exampleToEvaluate(scratch());
  await button(page, 'Draw a region').click();
  await clickMap(page, 0.45, 0.3);
  await clickMap(page, 0.75, 0.3);
  await clickMap(page, 0.6, 0.7);
  await button(page, 'Finish').click();
  await eventually(() => hiddenCount(page)).toSatisfy((count) => count > 0 && count < 20);
  const inRegion = await hiddenCount(page);
  await map(page).evaluate(clickTopmostSensor);
  await eventually(() => hiddenCount(page)).toBe(inRegion + 1);
  await button(page, 'Use a pattern').click();

  await chooseMethods(page, 'Mean');
  await field(page, 'Seeds').fill('1');
  await button(page, 'Sweep…').click();
  await button(page, 'Start 3 runs').click();
  await page.getByRole('img', { name: 'Error against missing ratio' }).waitFor();
  await eventually(() => rowsOf(page, 'Sweep').count()).toBe(3);
  expect((await savedTable(page)).slice(1).map(([, ratio]) => ratio)).toEqual(['25', '50', '75']);

  await openTab(page, 'Graph gap');
  await button(page, 'Measure the gap').click();
  await rowsOf(page, 'Largest degree').filter({ hasText: 'inference' }).waitFor();
});

browserTest('only a model of another network is offered for transfer', async () => {
  const file = scratch();
  const { readings, stations } = writeTown(file);
  const project = ['--project', file('project.kits'), '--method', 'idw'];
  await kitsJson(
    'train',
    '--readings',
    readings,
    '--stations',
    stations,
    '--name',
    'Away',
    ...project,
  );
  const page = await exampleToEvaluate(file);
  await goTo(page, 'Estimate');
  await mapShowing(page, '2025');
  await goTo(page, 'Evaluate');
  const models = field(page, 'Or transfer a model');
  expect(await models.getByRole('option').allInnerTexts()).toEqual(['None', 'Away']);
  await models.selectOption({ label: 'Away' });
  await button(page, 'Run the comparison').click();
  await rowsOf(page, 'Scores').filter({ hasText: 'Away' }).waitFor();
});
