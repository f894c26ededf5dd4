import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { importNetwork } from '../../src-main/import/import-network.ts';
import { LIMITS } from '../../src-main/import/limits.ts';
import { ignoreProgress } from '../../src-shared/domain/progress.ts';
import { readingsAt, refusal, settingsFor } from './support.ts';

const range = (count) => Array.from({ length: count }, (_, at) => at);
const wide = (sensors, times) =>
  [
    `time,${range(sensors).map((at) => `s${at}`)}`,
    ...times.map((time) => `${time},${range(sensors)}`),
  ].join('\n');

test('10,000 sensors are read', async () => {
  const { network } = await importNetwork(
    settingsFor(wide(10_000, ['2024-03-01', '2024-03-02'])),
    ignoreProgress,
  );
  expect([network.sensors[9999].id, network.values[19_999]]).toEqual(['s9999', 9999]);
  expect(LIMITS.readings).toBeGreaterThanOrEqual(250e6);
});

test('more sensors than the limit are refused, as columns or as rows', async () => {
  expect(await refusal(wide(LIMITS.sensors + 1, ['2024-03-01']))).toMatch(
    /more than 20,000 sensors/,
  );
  const long = `station,time,value\n${range(LIMITS.sensors + 1)
    .map((at) => `s${at},2024-03-01,1`)
    .join('\n')}`;
  expect(await refusal(long)).toMatch(/line 20002: .*more than 20,000 sensors/);
});

test('a time axis past the limits is refused before it is made', async () => {
  const seconds = ['2020', '2024'].flatMap((year) =>
    range(5).map((second) => `${year}-03-01 00:00:0${second}`),
  );
  expect(await refusal(readingsAt(...seconds))).toMatch(/126,230,405 steps of 1 s.*--step/);
  expect(
    await refusal(wide(400, ['2022-01-01', '2023-01-01', '2024-01-01']), { step: '1min' }),
  ).toMatch(/400 sensors.*300,000,000 readings/);
});

test('a zip archive is refused by the size that it declares, and held to it', async () => {
  const declaring = (bytes) => {
    const archive = Buffer.from(zipSync({ 'a.csv': strToU8(wide(50, ['2024-03-01'])) }));
    archive.writeUInt32LE(bytes, archive.indexOf('PK\x01\x02') + 24);
    return archive;
  };
  expect(await refusal(declaring(4e9))).toMatch(/unpacks to more than 32 MB/);
  expect(await refusal(declaring(10))).toMatch(/damaged/);
});

test('a gzip file is refused once it has unpacked too far', async () => {
  const filler = gzipSync(`${' '.repeat(2 ** 20 - 1)}\n`);
  const packed = Buffer.concat([
    gzipSync(readingsAt('2024-03-01')),
    ...range(40).map(() => filler),
  ]);
  expect(await refusal(packed)).toMatch(/unpacks to more than 32 MB/);
});

test('archives nested without end, and a line without end, are refused', async () => {
  expect(
    await refusal(range(8).reduce((inner) => gzipSync(inner), readingsAt('2024-03-01'))),
  ).toMatch(/nested too deeply/);
  expect(await refusal(`${readingsAt('2024-03-01')}${'1'.repeat(2 * LIMITS.lineLength)}`)).toMatch(
    /line 3: A row is longer/,
  );
});

test('progress runs from the first byte to the last', async () => {
  const times = range(4000).map((hour) => new Date(hour * 3_600_000).toISOString());
  const shares = [];
  await importNetwork(
    settingsFor(wide(100, times)),
    ({ stage, done, total }) => stage === 'Reading' && shares.push(done / total),
  );
  expect(shares.length).toBeGreaterThan(3);
  expect(shares).toEqual(shares.toSorted());
  expect(shares.at(-1)).toBe(1);
});
