/** A covariate's effect in the user's terms. */

import type { Site } from '../../../src-shared/domain/geography.ts';
import { figure, plainNumber } from '../../../src-shared/presentation/words.ts';
import type { FittedCovariance } from '../../geostatistics/covariance.ts';
import type { Encoding } from '../../geostatistics/covariates/encoding.ts';
import { krigedMean } from '../../geostatistics/kriged-mean.ts';
import { attributeOf } from '../../network/covariates.ts';
import { type Network, wholeSeries } from '../../network/network.ts';
import { spreadOver } from '../../network/sample.ts';
import { meanOfKnown, quantile } from '../../numerics/statistics.ts';

const SAMPLED_SITES = 60;

/** From its heading: "Height (ft)", "dist_sea_km". A height without one is taken to be in metres. */
function unitOf(name: string): string {
  const words = name.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  if (words.some((word) => word.startsWith('log'))) return '';
  const stated = words.find((word) => /^(k?m|ft|feet)$/.test(word));
  const isHeight =
    words.length === 1 && /^(elev(ation)?|alt(itude)?|height|dem|höhe|hoehe)$/.test(words[0]);
  return stated ?? (isHeight ? 'm' : '');
}

function changeText({ unit, variable }: Network, change: number): string {
  const isTemperature =
    /^(°\s?[CF]|deg ?[CF]|K)$/i.test(unit) || /\b(temp|tmax|tmin)/i.test(variable);
  const [more, less] = isTemperature ? ['warmer', 'colder'] : ['higher', 'lower'];
  return `${figure(Math.abs(change), 2)}${unit && ` ${unit}`} ${change < 0 ? less : more}`;
}

/** "6.1 °C colder for each 1,000 m": how the mean estimate moves when only the covariate does. */
export function effectText(network: Network, fitted: FittedCovariance, encoding: Encoding): string {
  const { name } = encoding;
  const sites = spreadOver(network.sensors, SAMPLED_SITES);
  const meanAt = (value: number | string): number => {
    const changed = sites.map((site): Site => ({
      ...site,
      attributes: { ...site.attributes, [name]: value },
    }));
    return meanOfKnown(krigedMean(fitted)(network, changed)(wholeSeries(network)));
  };
  if ('levels' in encoding) {
    const means = encoding.levels
      .map((level) => ({ level, mean: meanAt(level) }))
      .sort((a, b) => a.mean - b.mean);
    const [low, high] = [means[0], means[means.length - 1]];
    return `${changeText(network, high.mean - low.mean)} at "${high.level}" than at "${low.level}"`;
  }
  const values = network.sensors
    .map((site) => attributeOf(site, name))
    .filter((value) => typeof value === 'number');
  const usual = [0.1, 0.9].map((share) => quantile(values, share));
  const [low, high] = usual[0] < usual[1] ? usual : [encoding.least, encoding.most];
  const [step, unit] = [10 ** Math.floor(Math.log10(encoding.most - encoding.least)), unitOf(name)];
  const change = ((meanAt(high) - meanAt(low)) * step) / (high - low);
  return `${changeText(network, change)} for each ${plainNumber(step)}${unit ? ` ${unit}` : ' more'}`;
}
