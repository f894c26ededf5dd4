import { expect, onTestFinished } from 'vitest';
import { scratch } from '../support/scratch.ts';
import { testNeeding } from '../support/shared-data.ts';
import { CHROMIUM } from './chromium.ts';
import { openWindow } from './open-window.ts';
import { serve } from './serve.ts';

/** A shared CI machine can stall a browser, so there it gets a second try, which the log shows. */
const options = { retry: process.env.CI ? 1 : 0 };

export const browserTest = testNeeding(CHROMIUM !== undefined, 'Chromium', options);

/** A window that lasts for one test, and fails it on a console error or a request beyond loopback. */
export async function windowForTest(project = scratch()('project.kits'), view = 'start') {
  const window = await openWindow(() => serve(project), view);
  onTestFinished(async () => {
    const faults = [...window.faults];
    await window.close();
    expect(faults).toEqual([]);
  });
  return window;
}
