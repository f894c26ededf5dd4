import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromWire } from '../../src-shared/api/wire.ts';
import { restorePredictor } from '../../src-main/uncertainty/predictor.ts';
import { largestGap, meanError, NINETY } from './fields.ts';
import { CASES } from './format-1-networks.ts';

/** Fitted by the version that released format 1, beside what they then gave. */
const STORED = fromWire(
  readFileSync(new URL('../fixtures/projects/format-1-models.json', import.meta.url), 'utf8'),
);

async function seriesOf(name) {
  const { network, targets } = CASES[name];
  const predictor = await restorePredictor(STORED[name].state, { engine: 'auto' });
  return predictor.prepare(network, targets, NINETY).series({ start: 40, end: 44 });
}

test.each(['small', 'roads'])(
  'the %s model gives the estimates and bounds that it gave',
  async (name) => {
    const { estimate, upper } = await seriesOf(name);
    expect(largestGap(STORED[name].estimate, estimate)).toBeLessThan(1e-4);
    expect(largestGap(STORED[name].upper, upper)).toBeLessThan(1e-4);
  },
);

test('the large model differs only where neighbourhoods blend, and there by little', async () => {
  const [{ estimate }, then] = [await seriesOf('large'), STORED.large];
  const halfWidth = meanError(then.upper, then.estimate);
  const same = estimate.filter((value, at) => Math.abs(value - then.estimate[at]) < 1e-4);
  expect(same.length).toBeGreaterThan(estimate.length / 4);
  expect(meanError(estimate, then.estimate)).toBeLessThan(0.01 * halfWidth);
});
