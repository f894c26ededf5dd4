import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished, vi } from 'vitest';
import { scratch } from '../support/scratch.ts';

/** Gives every request one answer. No cache has seen its addresses, and none outlasts the test. */
export async function tileServer(status, body, headers = {}) {
  const cache = scratch()('.');
  for (const name of ['XDG_CACHE_HOME', 'LOCALAPPDATA']) vi.stubEnv(name, cache);
  onTestFinished(() => void vi.unstubAllEnvs());
  const asked = [];
  const server = createServer((request, response) => {
    const isUnchanged = headers.etag && request.headers['if-none-match'] === headers.etag;
    asked.push(isUnchanged ? 'unchanged' : request.url);
    if (isUnchanged) response.writeHead(304, headers).end();
    else response.writeHead(status, headers).end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const close = () => void server.close().closeAllConnections();
  onTestFinished(close);
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { asked, server, close, origin, template: `${origin}/${randomUUID()}/{z}/{x}/{y}.png` };
}
