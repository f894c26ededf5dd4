/**
 * Little-endian TIFF 6.0 with GeoTIFF keys: 32-bit floats, one deflated strip for each band.
 * Written here because geotiff.js neither compresses nor has room for band names in its header.
 */

import { writeFile } from 'node:fs/promises';
import { deflateSync } from 'node:zlib';
import { escapeMarkup } from './markup.ts';
import { placementOf, type Raster } from './raster.ts';

/** Not NaN, which ArcGIS and older tools do not take as a mark for empty cells. */
const NO_DATA = -3.4028234663852886e38;
const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;
/** Three keys: geographic coordinates, a pixel is an area, EPSG:4326. */
const WGS84_KEYS = [1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326];
/** Two keys: a pixel is an area, and the unit is the metre. */
const LOCAL_KEYS = [1, 1, 0, 2, 1025, 0, 1, 1, 3076, 0, 1, 9001];

interface Field {
  readonly type: number;
  readonly count: number;
  readonly bytes: Buffer;
}

function fieldOf(
  type: number,
  values: Uint8Array | Uint16Array | Uint32Array | Float64Array,
): Field {
  return { type, count: values.length, bytes: Buffer.from(values.buffer) };
}
const text = (value: string): Field => fieldOf(2, new TextEncoder().encode(`${value}\0`));
const shorts = (...values: number[]): Field => fieldOf(3, Uint16Array.from(values));
const longs = (...values: number[]): Field => fieldOf(4, Uint32Array.from(values));
const doubles = (...values: number[]): Field => fieldOf(12, Float64Array.from(values));

/** TIFF wants every offset even. */
const padded = (bytes: Buffer): Buffer => Buffer.concat([bytes], bytes.length + (bytes.length % 2));

function offsetsOf(pieces: readonly Buffer[], start: number): number[] {
  let at = start;
  return pieces.map((piece) => (at += piece.length) - piece.length);
}

function gdalMetadata({ bands, about }: Raster): string {
  // GDAL unescapes these values twice.
  const item = (attributes: string, value: string | number): string =>
    `<Item ${attributes}>${escapeMarkup(escapeMarkup(String(value)))}</Item>`;
  const items = [
    ...Object.entries(about).map(([name, value]) => item(`name="${name}"`, value)),
    ...bands.flatMap(({ name, unit }, band) => [
      item(`name="DESCRIPTION" sample="${band}" role="description"`, name),
      unit && item(`name="UNITTYPE" sample="${band}" role="unittype"`, unit),
    ]),
  ];
  return `<GDALMetadata>${items.join('')}</GDALMetadata>`;
}

/** By tag number, which an object's integer keys keep ascending, as TIFF requires. */
function fieldsOf(raster: Raster, strips: readonly Buffer[]): Record<number, Field> {
  const { grid, bands } = raster;
  const { x, y, width, height } = placementOf(raster);
  const each = (value: number): number[] => bands.map(() => value);
  return {
    256: longs(grid.columns),
    257: longs(grid.rows),
    258: shorts(...each(32)), // bits in a sample
    259: shorts(8), // deflate
    262: shorts(1), // grey scale
    273: longs(...offsetsOf(strips, HEADER_BYTES)),
    277: shorts(bands.length),
    278: longs(grid.rows), // rows in a strip
    279: longs(...strips.map((strip) => strip.length)),
    284: shorts(2), // one band after another
    338: shorts(...each(0).slice(1)), // no band is transparency
    339: shorts(...each(3)), // floating point
    33550: doubles(width, height, 0),
    33922: doubles(0, 0, 0, x, y, 0),
    34735: shorts(...(raster.localFrame ? LOCAL_KEYS : WGS84_KEYS)),
    42112: text(gdalMetadata(raster)),
    42113: text(String(NO_DATA)),
  };
}

/** The directory that starts at byte `start`, then the values too long for their entries. */
function directory(fields: Record<number, Field>, start: number): Buffer[] {
  const entries = Object.entries(fields);
  const table = Buffer.alloc(2 + entries.length * ENTRY_BYTES + 4);
  const values = entries.map(([, { bytes }]) => (bytes.length > 4 ? padded(bytes) : Buffer.of()));
  const offsets = offsetsOf(values, start + table.length);
  table.writeUInt16LE(entries.length);
  entries.forEach(([tag, { type, count, bytes }], index) => {
    const at = 2 + index * ENTRY_BYTES;
    table.writeUInt16LE(Number(tag), at);
    table.writeUInt16LE(type, at + 2);
    table.writeUInt32LE(count, at + 4);
    if (bytes.length > 4) table.writeUInt32LE(offsets[index], at + 8);
    else bytes.copy(table, at + 8);
  });
  return [table, ...values];
}

export function writeGeoTiff(file: string, raster: Raster): Promise<void> {
  const strips = raster.bands.map(({ values }) =>
    padded(deflateSync(values.map((value) => (Number.isNaN(value) ? NO_DATA : value)))),
  );
  const directoryAt = strips.reduce((end, strip) => end + strip.length, HEADER_BYTES);
  const header = Buffer.concat([Buffer.from('II*\0'), longs(directoryAt).bytes]);
  return writeFile(file, [header, ...strips, ...directory(fieldsOf(raster, strips), directoryAt)]);
}
