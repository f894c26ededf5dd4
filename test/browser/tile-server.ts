import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished, vi } from 'vitest';
import { scratch } from '../support/scratch.ts';

/**
 * Gives every request its `answer`, which a test may change. No cache has seen its addresses, and
 * none outlasts the test.
 */
export async function tileServer(status, body, headers = {}) {
  const cache = scratch()('.');
  for (const name of ['XDG_CACHE_HOME', 'LOCALAPPDATA']) vi.stubEnv(name, cache);
  onTestFinished(() => void vi.unstubAllEnvs());
  const [asked, answer] = [[], { status, body, headers }];
  const server = createServer((request, response) => {
    const { etag } = answer.headers;
    const isUnchanged = etag && request.headers['if-none-match'] === etag;
    asked.push(isUnchanged ? 'unchanged' : request.url);
    response.setHeader('date', new Date().toUTCString());
    if (isUnchanged) response.writeHead(304, { etag }).end();
    else response.writeHead(answer.status, answer.headers).end(answer.body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const close = () => void server.close().closeAllConnections();
  onTestFinished(close);
  const origin = `http://127.0.0.1:${server.address().port}`;
  const template = `${origin}/${randomUUID()}/{z}/{x}/{y}.png`;
  return { asked, answer, cache, server, close, origin, template };
}
