import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { importNetwork } from '../../src-main/import/import-network.ts';
import { readSites } from '../../src-main/import/read-sites.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import { ignoreProgress } from '../../src-shared/domain/progress.ts';
import { scratch } from '../support/scratch.ts';
import { dialects, networks, written } from './dialects.ts';
import { fixture, read, settingsFor } from './support.ts';

/** KITS_THOROUGH=20 runs twenty times as many cases. */
const runs = (count) => ({
  seed: 6,
  numRuns: count * Number(process.env.KITS_THOROUGH ?? 1),
  endOnFailure: true,
});

test('a random network in a random dialect reads back equal', async () => {
  const readsBack = async (network, dialect) => {
    const found = await read(written(network, dialect), dialect.time.settings);
    expect({ ids: found.ids, timesMs: [...found.time.timesMs], series: found.series }).toEqual(
      network,
    );
  };
  await fc.assert(fc.asyncProperty(networks, dialects, readsBack), runs(150));
});

const edits = fc.array(
  fc.record({
    kind: fc.constantFrom('set', 'set', 'insert', 'drop', 'repeat', 'cut'),
    share: fc.noBias(fc.integer({ min: 0, max: 9999 })).map((at) => at / 10_000),
    byte: fc.oneof(
      fc.integer({ min: 0, max: 255 }),
      fc.constantFrom(...Buffer.from('",;\n\t -.:9<{[')),
    ),
  }),
  { minLength: 1, maxLength: 4 },
);

function mutated(original, changes) {
  return changes.reduce((bytes, { kind, share, byte }) => {
    const at = Math.floor(share * bytes.length);
    const middle = {
      set: [byte],
      insert: [byte, bytes[at]],
      drop: [],
      repeat: bytes.subarray(at, at + byte),
      cut: [],
    }[kind];
    return Buffer.concat([
      bytes.subarray(0, at),
      Buffer.from(middle),
      kind === 'cut' ? Buffer.of() : bytes.subarray(kind === 'repeat' ? at : at + 1),
    ]);
  }, Buffer.from(original));
}

/** An archive's checksums would stop most damage before its reader saw it, so one entry is changed and packed again. */
function mutatedWithin(archive, changes) {
  const entries = Object.entries(unzipSync(archive));
  const chosen = changes[0].byte % entries.length;
  return zipSync(
    Object.fromEntries(
      entries.map(([name, bytes], at) => [name, at === chosen ? mutated(bytes, changes) : bytes]),
    ),
  );
}

const succeedsOrExplains = (work) =>
  work.catch((error) => (error instanceof InputError ? undefined : Promise.reject(error)));

test('mutated text is read or refused with a message', async () => {
  const survives = async (network, dialect, changes) => {
    const files = Object.entries(written(network, dialect)).map(([name, bytes]) => [
      name,
      mutated(bytes, changes),
    ]);
    await succeedsOrExplains(importNetwork(settingsFor(Object.fromEntries(files)), ignoreProgress));
  };
  await fc.assert(fc.asyncProperty(networks, dialects, edits, survives), runs(200));
});

test.each(readdirSync(fixture('.')).filter((name) => !/\.(py|pkl)$/.test(name)))(
  'mutated %s is read or refused with a message',
  async (name) => {
    const [original, file] = [readFileSync(fixture(name)), scratch()];
    const isArchive = original.toString('latin1', 0, 2) === 'PK';
    const readings = file('three.csv', 'time,001,002,003\n2024-03-01,1,2,3\n');
    const survives = async (changes, isWithin) => {
      const path = file(
        name,
        isArchive && isWithin ? mutatedWithin(original, changes) : mutated(original, changes),
      );
      const settings = name.startsWith('adjacency')
        ? { readings: [readings], edges: path }
        : { readings: [path], start: '2024-03-01', step: '1h' };
      await succeedsOrExplains(
        name.startsWith('points') ? readSites(path) : importNetwork(settings, ignoreProgress),
      );
    };
    await fc.assert(fc.asyncProperty(edits, fc.boolean(), survives), runs(15));
  },
);
