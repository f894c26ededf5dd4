import { randomNormal, randomStream } from '../../src-main/numerics/random.ts';
import { drawField, exponential } from '../kriging/fields.ts';
import { networkOf, scatteredSites } from '../support/networks.ts';

export const heightAt = ({ lat, lon }) => 600 + 400 * Math.sin(90 * lat) * Math.cos(70 * lon);

/** It is 6 °C colder for each 1,000 m, and 3 °C warmer in town. `noise` bears on nothing. */
export function hills(count, steps, seed = 1) {
  const random = randomStream(seed, 11);
  const sites = scatteredSites(count, seed).map((site, at) => ({
    ...site,
    attributes: {
      height: Math.round(heightAt(site.position)),
      land: at % 3 === 0 ? 'Town' : 'Field',
      noise: randomNormal(random),
    },
  }));
  const field = drawField(sites, steps, exponential(10, 0.1), seed);
  const reading = (step, { attributes: { height, land } }, at) =>
    15 + Math.sin(step / 4) + 0.5 * field[step][at] - 0.006 * height + (land === 'Town' ? 3 : 0);
  return networkOf(sites, steps, reading, { variable: 'Temperature', unit: '°C' });
}

export const using = (network, ...names) => ({
  ...network,
  covariates: names.map((name) => ({ name, isCategory: name === 'land' })),
});

export const withValues = (site, attributes) => ({ ...site, attributes });
