import { readFileSync } from 'node:fs';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { gridOfAtMost } from '../../src-main/estimation/targets.ts';
import { inThreads, mapPart } from '../../src-main/estimation/threads.ts';
import { chunksOf } from '../../src-main/network/steps.ts';
import { installedPath } from '../../src-main/system/installation.ts';
import { fitPredictor } from '../../src-main/uncertainty/predictor.ts';
import { kitsJson } from '../support/cli.ts';
import { dataFlags } from '../support/network-files.ts';
import { networkOf, problemOf, quietly, scatteredSites } from '../support/networks.ts';
import { scratch } from '../support/scratch.ts';

const network = networkOf(scatteredSites(200), 12);
const predictor = await fitPredictor('kriging', problemOf(network), quietly);
const { grid, cells } = gridOfAtMost(network, 300, null);
const question = { range: { start: 2, end: 9 }, mean: true, level: 0.9, limit: 50 };
const blocks = chunksOf([{ start: 0, end: cells.length }], 100);
const job = { network, grid, cells, covariates: [], question, blocks };
const alone = blocks.map((_, block) => mapPart(predictor, job, block));

test.each(['src-main/estimation/map-thread.ts', 'out/main/map-thread.js'])(
  '%s gives the very numbers of the main thread, for the blocks that are left',
  async (entry) => {
    const { port1: inbox, port2: port } = new MessageChannel();
    const workerData = { ...job, state: predictor.state, claimed: Int32Array.of(1), port };
    await once(
      new Worker(installedPath(entry), { workerData, transferList: [port], execArgv: [] }),
      'exit',
    );
    for (const block of [1, 2])
      expect(receiveMessageOnPort(inbox).message).toEqual({ block, ...alone[block] });
  },
);

test('a helper works on the map while the main thread is busy', () => {
  const pause = new Int32Array(new SharedArrayBuffer(4));
  const many = { ...job, blocks: chunksOf([{ start: 0, end: cells.length }], 2) };
  let own = 0;
  const prepare = (...given) => {
    own++;
    Atomics.wait(pause, 0, 0, 100);
    return predictor.prepare(...given);
  };
  const parts = [...inThreads({ ...predictor, prepare }, many, 1)];
  expect(parts).toHaveLength(many.blocks.length);
  expect(own).toBeLessThan(parts.length);
});

test('a map is whole though its threads fail', () => {
  expect([...inThreads({ ...predictor, state: 'damaged' }, job, 2)]).toEqual(alone);
});

test('a large map is the same file on one thread and on three', async () => {
  const file = scratch();
  const words = [
    'estimate',
    ...dataFlags(file, network),
    '--method',
    'kriging',
    '--grid',
    '70',
    '--at',
    '2024-01-01T03:00',
  ];
  const maps = [];
  for (const threads of ['1', '3']) {
    await kitsJson(...words, '--threads', threads, '--out', file(`${threads}.tif`));
    maps.push(readFileSync(file(`${threads}.tif`)));
  }
  expect(maps[0].equals(maps[1])).toBe(true);
});
