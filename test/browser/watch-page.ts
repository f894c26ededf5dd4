import type { Page } from 'playwright-core';

const LOCAL_HOSTS = ['', '127.0.0.1', 'localhost', '[::1]'];

function leavesLoopback(address: string): boolean {
  const { protocol, hostname } = new URL(address);
  return /^(http|ws)s?:$/.test(protocol) && !LOCAL_HOSTS.includes(hostname);
}

/** Adds to `faults` each console error, uncaught error and request that would leave loopback. */
export function watchPage(page: Page, faults: string[]): void {
  page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
  page.on('console', (message) => {
    if (message.type() === 'error') faults.push(`Console: ${message.text()}`);
  });
  page.on('request', (request) => {
    if (leavesLoopback(request.url())) faults.push(`Left loopback: ${request.url()}`);
  });
}
