import type { UnreadFile, ReadFormat } from './table.ts';

type Fits = (candidate: UnreadFile) => boolean;

const starts =
  (pattern: RegExp): Fits =>
  ({ head }) =>
    pattern.test(
      head.toString('latin1', 0, 2048).replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, ''),
    );
const holds =
  (entry: RegExp): Fits =>
  ({ archive }) =>
    [...(archive?.keys() ?? [])].some((name) => entry.test(name));
const isShapefile: Fits = ({ head }) => head.toString('hex', 0, 8) === '0000270a00000000';
const isNpz: Fits = (candidate) =>
  candidate.file.name.endsWith('.npz') && holds(/\.npy$/)(candidate);

export type InputFormat = readonly [
  name: string,
  fits: Fits,
  load: () => Promise<{ read: ReadFormat }>,
];

/** Those that are read only for their roads. */
export const ROAD_FORMATS: readonly InputFormat[] = [
  ['GeoPackage', starts(/^SQLite format 3/), () => import('../roads/geopackage.ts')],
  ['OpenStreetMap extract', starts(/^[^]{1,2}\n\tOSMHeader/), () => import('../roads/osm.ts')],
];

/**
 * A format is one file in this folder and one line here. The first that fits is used, and it is
 * told by content wherever it can be, since files are often misnamed.
 */
export const FORMATS: readonly InputFormat[] = [
  ['workbook', holds(/^xl\/workbook\.xml$/), () => import('./xlsx.ts')],
  ['spreadsheet', holds(/^content\.xml$/), () => import('./ods.ts')],
  ['npz file', isNpz, () => import('./numpy.ts')],
  ['npy file', starts(/^\x93NUMPY/), () => import('./numpy.ts')],
  ['Parquet file', starts(/^PAR1[^\w ,;]/), () => import('./parquet.ts')],
  ['HDF5 file', starts(/^\x89HDF\r\n/), () => import('./hdf5.ts')],
  ['shapefile', isShapefile, () => import('./shapefile.ts')],
  ['KML file', starts(/^\s*<(?:[^]*<)?(?:\w+:)?kml\b/), () => import('./kml.ts')],
  ['JSON file', starts(/^\s*(\{\s*["}]|\[\s*[[{\]])/), () => import('./json.ts')],
  ['text file', ({ archive }) => !archive, () => import('./delimited.ts')],
];
