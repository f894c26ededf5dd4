import { existsSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { serveProject } from '../../src-main/hosts/http/server.ts';
import { kitsRefusal } from '../support/cli.ts';
import { scratch } from '../support/scratch.ts';

async function host() {
  const server = await serveProject(scratch()('project.kits'), 0);
  onTestFinished(server.close);
  const { hostname, port, searchParams } = new URL(server.address);
  const authorization = `Bearer ${searchParams.get('token')}`;
  const send = (path, { body, method = 'POST', headers = { authorization } } = {}) =>
    new Promise((resolve, reject) => {
      const answer = async (response) =>
        resolve({
          status: response.statusCode,
          headers: response.headers,
          text: await text(response),
        });
      request({ hostname, port, path, method, headers }, answer).on('error', reject).end(body);
    });
  return { ...server, hostname, port, authorization, send };
}

test('the page is served on loopback under a strict policy, and nothing beside it is', async () => {
  const { hostname, send } = await host();
  const page = await send('/', { method: 'GET', headers: {} });
  expect([hostname, page.status]).toEqual(['127.0.0.1', 200]);
  expect(page.headers['content-security-policy']).toMatch(/default-src 'none'; script-src 'self';/);
  for (const beside of ['/../../package.json', '/..%2f..%2fpackage.json', '/../main/cli.js']) {
    expect((await send(beside, { method: 'GET' })).status).toBe(404);
  }
});

test('every API action needs the token, our own Host and our own Origin', async () => {
  const { send, authorization, port } = await host();
  const statusWith = async (action, headers) => (await send(`/api/${action}`, { headers })).status;
  for (const action of ['call/datasets.list', 'events', 'upload', 'reserve', 'download']) {
    expect(await statusWith(action, {})).toBe(401);
    expect(await statusWith(action, { authorization: 'Bearer guess' })).toBe(401);
    expect(await statusWith(action, { authorization, host: `site.example:${port}` })).toBe(403);
    expect(await statusWith(action, { authorization, origin: 'http://site.example' })).toBe(403);
  }
  expect(
    await statusWith('call/datasets.list', { authorization, origin: `http://127.0.0.1:${port}` }),
  ).toBe(200);
});

test('requests are validated on arrival', async () => {
  const { send } = await host();
  const failureOf = async (route, body) =>
    JSON.parse((await send(`/api/call/${route}`, { body })).text).failure;
  expect(await failureOf('runs.detail', '{"id":"one"}')).toEqual({
    isInputError: true,
    message: expect.stringMatching(/"id" cannot be "one"/),
  });
  expect((await failureOf('constructor', '{}')).message).toMatch(/no route named/);
  expect((await failureOf('evaluation.run', '{}')).message).toMatch(/is a job/);
  expect((await send('/api/call/runs.list', { body: '{' })).status).toBe(400);
});

test('uploads but rasters stay in a private folder that goes with the server, and only reserved files download', async () => {
  const { send, close } = await host();
  const [plain, climbing] = [
    await send('/api/upload?batch=1&name=a.csv', { body: 'one' }),
    await send('/api/upload?batch=1&name=../../b.csv', { body: 'two' }),
  ].map((reply) => reply.text);
  expect([readFileSync(plain, 'utf8'), path.dirname(climbing)]).toEqual([
    'one',
    path.dirname(plain),
  ]);
  expect((await send(`/api/download?${new URLSearchParams({ path: plain })}`)).status).toBe(404);
  const raster = (await send('/api/upload?batch=2&name=dem.tif', { body: 'three' })).text;
  await close();
  expect([existsSync(plain), existsSync(raster)]).toEqual([false, true]);
});

test('a port in use is refused in plain words', async () => {
  const { port } = await host();
  const words = ['serve', '--no-open', '--port', port, '--project', scratch()('other.kits')];
  expect(await kitsRefusal(...words)).toMatch(`Port ${port} is in use.`);
});
