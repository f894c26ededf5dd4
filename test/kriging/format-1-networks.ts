import { randomNormal, randomStream } from '../../src-main/numerics/random.ts';
import { networkOf, scatteredSites, wave } from '../support/networks.ts';

function noisy(sensors, changes) {
  const random = randomStream(sensors.length);
  const reading = (step, site) =>
    random() < 0.1
      ? NaN
      : wave(step, site) + (random() < 0.1 ? 9 : 0.5) * Math.abs(randomNormal(random));
  return networkOf(sensors, 90, reading, changes);
}

const along = scatteredSites(41).toSorted((a, b) => a.position.lon - b.position.lon);
const edges = along.slice(1).map(({ id }, at) => ({ from: along[at].id, to: id, value: 1 }));
const onRoad = networkOf(
  along.toSpliced(20, 1),
  90,
  (step, site) => 50 + 20 * Math.sin(step / 5 + along.indexOf(site) / 3) + wave(step, site) / 9,
  { roads: { kind: 'weight', edges } },
);

/** What the models of fixtures/projects/format-1-models.json were fitted to, and asked. */
export const CASES = {
  small: { method: 'auto', network: noisy(scatteredSites(40)), targets: scatteredSites(4, 2, 't') },
  roads: { method: 'kriging', network: onRoad, targets: [along[20], ...scatteredSites(2, 2, 't')] },
  large: {
    method: 'auto',
    network: noisy(scatteredSites(400)),
    targets: scatteredSites(30, 2, 't'),
  },
};
