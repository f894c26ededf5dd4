import { covariateColumns } from '../../network/covariate-columns.ts';
import { attributeOf, levelKey } from '../../network/covariates.ts';
import type { NetworkCovariate } from '../../network/network.ts';
import { roadColumnsOf } from '../../network/roads/attributes.ts';
import { suggestion } from '../../validation/covariates/suggest.ts';
import type { LoadedData } from '../load-data.ts';

/** Headings of what places a site or sorts it into a trial, and says nothing of what is there. */
const NO_COVARIATE = /^(x|y|lat(itude)?|lon(g|gitude)?|easting|northing|fold|split)$/i;

/** Those that are chosen, and the columns that vary and that most sensors have. */
export function columnsToTry({ network }: LoadedData): NetworkCovariate[] {
  const { sensors, covariates: chosen = [] } = network;
  const others = covariateColumns(network).filter(
    ({ name, known, levels }) =>
      known >= sensors.length / 2 &&
      levels?.length !== 1 &&
      !NO_COVARIATE.test(name) &&
      !chosen.some((covariate) => covariate.name === name) &&
      !sensors.every((sensor) => attributeOf(sensor, name) === sensor.capacity),
  );
  return [...chosen, ...others.map(({ name, range }) => ({ name, isCategory: !range }))];
}

/** For a user who has chosen no covariate, where one would clearly help. */
export function suggestionsFor(data: LoadedData): string[] {
  const found = data.covariates.length > 0 ? null : suggestion(data.network, columnsToTry(data));
  if (!found) return [];
  if (roadColumnsOf(data.network).includes(levelKey(found.name)))
    return [`The roads' ${found.name} would help as a covariate: ${found.sentence}.`];
  return [
    `The stations' column "${found.name}" is not used, and would help: ${found.sentence}. Choose it as a covariate, if it is also known where you want estimates.`,
  ];
}
