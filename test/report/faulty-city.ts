import { simulatedCity } from '../../src-main/network/simulated-city.ts';

export const [STUCK, RESCALED, SILENT, TWINS] = ['<b>S03</b>', 'S08', 'S12', ['S19', 'S20']];

/** Twenty sensors over 400 hours from 6 January 2025, with two faults, a silence and twins. */
export function faultyCity() {
  const city = simulatedCity({ sensors: 20, steps: 400, gapShare: 0, seed: 3 });
  const { values, sensors } = city;
  const change = (sensor, start, end, to) => {
    for (let step = start; step < end; step++) {
      const cell = step * sensors.length + sensor;
      values[cell] = to(values[cell], cell);
    }
  };
  change(2, 96, 192, () => 95);
  change(7, 240, 288, (value) => 1000 * value);
  change(11, 300, 400, () => NaN);
  change(19, 0, 400, (_, cell) => values[cell - 1] + (cell % 3) / 10);
  sensors[2].id = STUCK;
  sensors[19].position = sensors[18].position;
  return city;
}
