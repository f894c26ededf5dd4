import type { Feature, Geometry } from 'geojson';
import { checkPlaced, featuresOf } from './features.ts';
import type { OutputTable, TableFormat } from './table.ts';
import { writeText } from './text-file.ts';

type AnyFeature = Feature<Geometry | null>;

function* collection(name: string, features: Iterable<AnyFeature>): Generator<string> {
  yield `{"type":"FeatureCollection","name":${JSON.stringify(name)},"features":[`;
  let separator = '\n';
  for (const feature of features) {
    yield separator + JSON.stringify(feature);
    separator = ',\n';
  }
  yield '\n]}\n';
}

export function writeFeatures(
  file: string,
  name: string,
  features: Iterable<AnyFeature>,
): Promise<void> {
  return writeText(file, collection(name, features));
}

function* rowFeatures(table: OutputTable): Generator<AnyFeature> {
  for (const feature of featuresOf(table)) yield { type: 'Feature', ...feature };
}

export const geojson: TableFormat = {
  check: checkPlaced,
  write: (file, table) => writeFeatures(file, table.name, rowFeatures(table)),
};
