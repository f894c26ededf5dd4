import { expect, test } from 'vitest';
import { randomlyHidden } from '../../src-main/network/draws.ts';
import golden from '../fixtures/hidden-sensors.json' with { type: 'json' };

test.each(Object.entries(golden))('hides the sensors that NumPy does, of %i', (sensors, bySeed) => {
  for (const [seed, hidden] of Object.entries(bySeed)) {
    expect(randomlyHidden(Number(sensors), 0.5, Number(seed))).toEqual(hidden);
  }
});
