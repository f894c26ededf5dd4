import { readFileSync, statSync } from 'node:fs';
import { connect } from 'node:net';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { onlineTile } from '../../src-main/basemap/online.ts';
import { solidPng } from '../browser/tile-files.ts';
import { tileServer } from '../browser/tile-server.ts';
import { scratch } from '../support/scratch.ts';
import { serviceForTest } from '../support/service.ts';

const WORLD = { z: 0, x: 0, y: 0 };
const PNG = solidPng('#ff0000');
const TILE = `data:image/png;base64,${Buffer.from(PNG).toString('base64')}`;
const DAY_MS = 86_400_000;

const tileOf = ({ template }) => onlineTile(template, WORLD, fetch);

/** How many requests the server has had, after a tile was wanted on each of those days. */
async function requestsBy(server, days) {
  const [startMs, counts] = [Date.now(), []];
  vi.useFakeTimers({ toFake: ['Date'] });
  onTestFinished(() => void vi.useRealTimers());
  for (const day of days) {
    vi.setSystemTime(startMs + day * DAY_MS);
    expect(await tileOf(server)).toBe(TILE);
    counts.push(server.asked.length);
  }
  return counts;
}

test.for([
  ['seven days where the server does not say', {}, [1, 1, 1, 2]],
  ['its max-age', { 'cache-control': 'public, max-age=172800' }, [1, 1, 2, 2]],
  ['its max-age less its age', { 'cache-control': 'max-age=172800', age: 90_000 }, [1, 2, 3, 3]],
  ['as long again once unchanged', { 'cache-control': 'max-age=60', etag: '"one"' }, [1, 2, 3, 4]],
  ['until it expires', { expires: new Date(Date.now() + 2 * DAY_MS).toUTCString() }, [1, 1, 2, 3]],
  ['not at all where that is forbidden', { 'cache-control': 'no-store' }, [1, 2, 3, 4]],
])('a tile is kept for %s', async ([, headers, counts]) => {
  expect(await requestsBy(await tileServer(200, PNG, headers), [0, 1, 6.9, 7.1])).toEqual(counts);
});

test('an expired tile is sent again only if it has changed, and serves while the server is away', async () => {
  const server = await tileServer(200, PNG, { etag: '"one"', 'cache-control': 'no-cache' });
  expect([await tileOf(server), await tileOf(server)]).toEqual([TILE, TILE]);
  expect(server.asked).toEqual([expect.stringMatching(/0\/0\/0\.png$/), 'unchanged']);
  Object.assign(server.answer, { status: 503, body: 'Down for repairs', headers: {} });
  expect(await tileOf(server)).toBe(TILE);
  server.close();
  expect(await tileOf(server)).toBe(TILE);
});

test('tiles are kept from one start to the next', async () => {
  const server = await tileServer(200, PNG);
  const { service } = await serviceForTest(scratch()('project.kits'));
  const { template } = server;
  expect(await service.answer('basemap.onlineTile', { template, ...WORLD })).toEqual({
    value: TILE,
  });
  expect(await tileOf(server)).toBe(TILE);
  expect(server.asked).toHaveLength(1);
});

test.for(['http://', ''])(
  "the browser host's requests go through an HTTP_PROXY of %sHOST:PORT",
  async (scheme) => {
    const proxy = await tileServer(200, PNG);
    // Every tunnel leads back to this server, whatever it asks for.
    proxy.server.on('connect', (_, client) => {
      const tunnel = connect(proxy.server.address().port, '127.0.0.1');
      client.write('HTTP/1.1 200 OK\r\n\r\n');
      for (const end of [client, tunnel]) end.on('error', () => undefined);
      client.pipe(tunnel).pipe(client);
    });
    for (const name of ['http_proxy', 'HTTP_PROXY'])
      vi.stubEnv(name, proxy.origin.replace('http://', scheme));
    const { service } = await serviceForTest(scratch()('project.kits'));
    // A loopback address at which nothing listens.
    const template = proxy.template.replace('127.0.0.1', '127.0.0.2');
    expect(await service.answer('basemap.onlineTile', { template, ...WORLD })).toEqual({
      value: TILE,
    });
  },
);

test.for(['http://user:pass#word@127.0.0.1', 'socks5://127.0.0.1', 'not a proxy'])(
  'a proxy that Node cannot use, %s, does not keep the project from opening',
  async (proxy) => {
    for (const name of ['http_proxy', 'HTTPS_PROXY']) vi.stubEnv(name, proxy);
    onTestFinished(() => void vi.unstubAllEnvs());
    const { service } = await serviceForTest(scratch()('project.kits'));
    expect(await service.answer('datasets.list', {})).toEqual({ value: [] });
  },
);

test('a missing tile is no fault, and is not asked for again that hour', async () => {
  const server = await tileServer(404, 'There is no such tile.');
  expect([await tileOf(server), await tileOf(server)]).toEqual([null, null]);
  expect(server.asked).toHaveLength(1);
  Object.assign(server.answer, { status: 200, body: PNG });
  expect(await requestsBy(server, [0.05])).toEqual([2]);
});

test.runIf(process.platform === 'linux')('the cache is private, and holds no API key', async () => {
  const { template, cache } = await tileServer(200, PNG);
  expect(await tileOf({ template: `${template}?apikey=SECRET` })).toBe(TILE);
  const stored = readFileSync(path.join(cache, 'kits-planner/tiles.sqlite'));
  expect([stored.includes(PNG), stored.includes('SECRET')]).toEqual([true, false]);
  expect(statSync(path.join(cache, 'kits-planner')).mode & 0o777).toBe(0o700);
});

test.for([
  [500, '', 'status 500'],
  [200, '<html>Please log in</html>', 'not a tile'],
])('a server that answers %i %s is explained, each time', async ([status, body, cause]) => {
  const server = await tileServer(status, body);
  await expect(tileOf(server)).rejects.toThrow(cause);
  await expect(tileOf(server)).rejects.toThrow(cause);
  expect(server.asked).toHaveLength(2);
});
