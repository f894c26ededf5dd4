/** The smallest files that keep to each format's specification. */

import { crc32, deflateSync, gzipSync } from 'node:zlib';
import Sqlite from 'better-sqlite3';
import { PbfWriter } from 'pbf';

function pngChunk(type, data) {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** One pixel of a `#rrggbb` colour. */
export function solidPng(colour) {
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    pngChunk('IHDR', Buffer.from('00000001000000010802000000', 'hex')),
    pngChunk('IDAT', deflateSync(Buffer.from(`00${colour.slice(1)}`, 'hex'))),
    pngChunk('IEND', Buffer.alloc(0)),
  ]);
}

/** A Mapbox vector tile whose one layer holds a square that fills it. */
export function filledVectorTile(layerName) {
  const [moveTo, threeLines, close, forth, back] = [9, 26, 15, 8192, 8191];
  const square = [moveTo, 0, 0, threeLines, forth, 0, 0, forth, back, 0, close];
  const writer = new PbfWriter();
  writer.writeMessage(3, () => {
    writer.writeVarintField(15, 2);
    writer.writeStringField(1, layerName);
    writer.writeMessage(2, () => {
      writer.writeVarintField(3, 3);
      writer.writePackedVarint(4, square);
    });
    writer.writeVarintField(5, 4096);
  });
  return Buffer.from(writer.finish());
}

/** PMTiles 3 with one gzipped vector tile, for the whole world. */
export function pmtilesOf(vectorTile, attribution) {
  const tile = gzipSync(vectorTile);
  const directory = new PbfWriter();
  for (const number of [1, 0, 1, tile.length, 1]) directory.writeVarint(number);
  const metadata = Buffer.from(JSON.stringify({ attribution }));
  const sections = [directory.finish(), metadata, Buffer.alloc(0), tile];
  const header = Buffer.alloc(127);
  header.write('PMTiles\x03');
  let offset = header.length;
  sections.forEach(({ length }, at) => {
    header.writeBigUInt64LE(BigInt(offset), 8 + 16 * at);
    header.writeBigUInt64LE(BigInt(length), 16 + 16 * at);
    offset += length;
  });
  const [isClustered, unpacked, gzipped, vector] = [1, 1, 2, 1];
  header.set([isClustered, unpacked, gzipped, vector], 96);
  return Buffer.concat([header, ...sections]);
}

/** Each tile is zoom, column, row from the south, and content. */
export function writeMbtiles(file, tiles) {
  const database = new Sqlite(file);
  database.exec(`CREATE TABLE metadata (name, value);
    CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)`);
  for (const tile of tiles) database.prepare('INSERT INTO tiles VALUES (?, ?, ?, ?)').run(tile);
  database.close();
  return file;
}
