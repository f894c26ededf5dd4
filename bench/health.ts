/** What the check saves, what it costs on clean data, and how its time grows. */

import { checkNetwork } from '../src-main/health/check.ts';
import { healthOf } from '../src-main/health/health.ts';
import { screened } from '../src-main/health/screen.ts';
import { simulatedCity } from '../src-main/network/simulated-city.ts';
import { indices, mean, sum } from '../src-main/numerics/statistics.ts';
import { cityWithTargets, errorAt, FAULTS, SENSORS, withFault } from './faulty-sensors.ts';
import type { Figure } from './measure.ts';

const SEEDS = indices(SENSORS).map((at) => 100 + at);
const FAULTY_PERIOD = [0.4, 1] as const;

/** Each seed has its fault at another sensor. */
function faultFigures(): Figure[] {
  const cities = SEEDS.map((seed) => cityWithTargets(seed));
  const clean = cities.map(({ network, truth }) => errorAt(truth, network));
  const healths = cities.map(({ network }) => healthOf(network));
  const leftOut = sum(healths.map((each) => each.leftOutReadings));
  return [
    ...Object.entries(FAULTS).flatMap(([name, fault]) => {
      const ratios = cities.map(({ network, truth }, at) => {
        const faulty = withFault(network, at, FAULTY_PERIOD, fault);
        return [faulty, screened(faulty)].map((each) => errorAt(truth, each) / clean[at]);
      });
      const [kept, checked] = [0, 1].map((which) => ratios.map((pair) => pair[which]));
      return [
        { name: `${name}: error over the clean one, kept`, value: mean(kept), unit: '×' },
        { name: `${name}: the same, checked`, value: mean(checked), unit: '×', atMost: 1.05 },
        { name: `${name}: its worst seed`, value: Math.max(...checked), unit: '×' },
      ];
    }),
    {
      name: 'clean readings left out',
      value: (100 * leftOut) / sum(healths.map(({ readings }) => readings)),
      unit: '%',
      atMost: 0.1,
    },
  ];
}

function secondsFor(sensors: number, steps: number): number {
  const network = simulatedCity({ sensors, steps, gapShare: 0.04, seed: 1 });
  const startMs = performance.now();
  checkNetwork(network);
  return (performance.now() - startMs) / 1000;
}

function timeFigures(): Figure[] {
  const whole = secondsFor(2000, 25_000);
  return [
    { name: 'check of 2,000 sensors × 25,000 steps', value: whole, unit: 's', atMost: 20 },
    {
      name: 'over that of 500 sensors',
      value: whole / secondsFor(500, 25_000),
      unit: '×',
      atMost: 5,
    },
    {
      name: 'over that of 6,250 steps',
      value: whole / secondsFor(2000, 6250),
      unit: '×',
      atMost: 5,
    },
  ];
}

export const measure = async (): Promise<Figure[]> => [...timeFigures(), ...faultFigures()];
