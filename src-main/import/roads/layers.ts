import { InputError } from '../../../src-shared/domain/errors.ts';
import { namesMeant } from '../cells/headings.ts';
import type { ImportContext } from '../context.ts';
import { quoted, quotedList, SettingNeeded } from '../faults.ts';

const OF_ROADS =
  /(?<![a-z]{4})road|street|highway|centerline|centreline|stra(?:ss|ß)e|^(?:lines|edges)$/i;

export const noLines = (file: string): InputError =>
  new InputError(
    'There are no lines in it, so it holds no roads.',
    'Give the roads as lines, in GeoJSON, a shapefile, a GeoPackage or an .osm.pbf.',
    { file },
  );

/** Of a file's layers of lines, which may as well be rivers and railways, the one with the roads. */
export function chosenLayer<Layer>(
  layers: readonly Layer[],
  nameOf: (layer: Layer) => string,
  file: string,
  { settings: { roadLayer }, findings }: ImportContext,
): Layer {
  if (layers.length === 0) throw noLines(file);
  const names = layers.map(nameOf);
  if (names.length === 1 && roadLayer === undefined) return layers[0];
  const meant =
    roadLayer === undefined
      ? names.filter((name) => OF_ROADS.test(name))
      : namesMeant(roadLayer, names);
  if (meant.length !== 1) {
    throw new SettingNeeded(
      roadLayer === undefined
        ? 'It has several layers of lines.'
        : `It has no one layer of lines named ${quoted(roadLayer)}.`,
      `Give --road-layer one of ${quotedList(names, 30)}.`,
      { setting: 'roadLayer', choices: names, at: { file } },
    );
  }
  findings.detect('roadLayer', meant[0], `The roads are the layer ${quoted(meant[0])}.`);
  return layers[names.indexOf(meant[0])];
}
