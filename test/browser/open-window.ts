import type { Page } from 'playwright-core';
import { launchChromium } from './chromium.ts';
import type { Server } from './serve.ts';
import { watchPage } from './watch-page.ts';

/** Generous on purpose: a test fails on a wrong answer, never on a slow machine. */
export const PATIENCE_MS = 90_000;

export interface AppWindow {
  readonly page: Page;
  /** Console errors and requests beyond loopback, so far. */
  readonly faults: readonly string[];
  /** Stops the page and the service, and starts both again on the same project. */
  restart(): Promise<Page>;
  close(): Promise<void>;
}

/** The built renderer in Chromium, against the real service and a real project file. */
export async function openWindow(
  serve: () => Promise<Server>,
  view: string = 'start',
): Promise<AppWindow> {
  let server = await serve();
  const browser = await launchChromium().catch(async (error: unknown) => {
    await server.stop();
    throw error;
  });
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const faults: string[] = [];
  page.setDefaultTimeout(PATIENCE_MS);
  watchPage(page, faults);
  await page.goto(`${server.address}#${view}`);
  return {
    page,
    faults,
    async restart() {
      await page.goto('about:blank');
      await server.stop();
      server = await serve();
      await page.goto(server.address);
      return page;
    },
    async close() {
      await browser.close();
      await server.stop();
    },
  };
}
