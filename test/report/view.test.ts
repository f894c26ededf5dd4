import { expect } from 'vitest';
import { installedPath } from '../../src-main/system/installation.ts';
import { accessibilityFaults, button, chooseFiles, field, savedBy } from '../browser/actions.ts';
import { browserTest, windowForTest } from '../browser/harness.ts';
import { networkOf, scatteredSites } from '../support/networks.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';

browserTest('the Report view previews and saves what was chosen', async () => {
  const project = scratch()('project.kits');
  openProject(project).add('data', networkOf(scatteredSites(16), 80));
  const { page } = await windowForTest(project, 'report');
  await field(page, 'Client').fill('<img src=x> 北京');
  await chooseFiles(page, 'Choose a logo', [installedPath('build/icon.png')]);
  await button(page, 'Remove the logo').waitFor();
  await field(page, 'Appendix').uncheck();
  await button(page, 'Preview').click();

  const preview = page.getByRole('region', { name: 'Preview of the report' });
  await preview.getByText('<img src=x> 北京').waitFor();
  expect(await preview.getByRole('heading', { level: 2 }).allTextContents()).toEqual([
    'Sensor network assessment',
    '1. Summary',
    '2. The data',
    '3. Validation',
    '4. Maps',
    '5. The plan',
    '6. Method and limits',
  ]);
  await preview
    .locator('img')
    .evaluateAll((images) => Promise.all(images.map((image) => image.decode())));
  expect(await accessibilityFaults(page)).toEqual([]);

  await field(page, 'Title').fill('Harbour study');
  await page.getByText('Your choices have changed').waitFor();
  const { name, content } = await savedBy(page, () => button(page, 'Save').click());
  expect([name, content.toString('latin1', 0, 5)]).toEqual(['Harbour study.pdf', '%PDF-']);
});
