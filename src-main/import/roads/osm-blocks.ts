/** The messages of OpenStreetMap's PBF format that hold ways and the positions of nodes. */

import { inflateSync } from 'node:zlib';
import { PbfReader } from 'pbf';

export interface OsmWay {
  id: number;
  readonly tags: Map<string, string>;
  readonly nodes: number[];
}

/** Only what is asked for is decoded. */
export interface OsmVisitor {
  way?(way: OsmWay): void;
  node?(id: number, lon: number, lat: number): void;
}

/** The format's own bound. */
const MOST_BLOCK_BYTES = 32 * 2 ** 20;
const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes'];
const NANODEGREES = 1e9;

type FieldReaders = Partial<Record<number, (reader: PbfReader) => unknown>>;

/** Reads one message, by the numbers of its fields. */
function readFields(bytes: Uint8Array, readers: FieldReaders): void {
  new PbfReader(bytes).readFields((field, _, reader) => void readers[field]?.(reader), null);
}

function undoDeltas(values: number[]): void {
  for (let at = 1; at < values.length; at++) values[at] += values[at - 1];
}

function unpacked(blob: Uint8Array): Uint8Array {
  let bytes: Uint8Array | undefined;
  readFields(blob, {
    1: (reader) => (bytes = reader.readBytes()),
    3: (reader) => (bytes = inflateSync(reader.readBytes(), { maxOutputLength: MOST_BLOCK_BYTES })),
  });
  if (bytes) return bytes;
  throw new Error('it is not compressed with zlib');
}

function checkHeader(header: Uint8Array): void {
  readFields(header, {
    4(reader) {
      const feature = reader.readString();
      if (!KNOWN_FEATURES.includes(feature)) throw new Error(`it needs ${feature}`);
    },
  });
}

function wayIn(bytes: Uint8Array, strings: readonly string[]): OsmWay {
  const way: OsmWay = { id: 0, tags: new Map(), nodes: [] };
  const [keys, values]: number[][] = [[], []];
  readFields(bytes, {
    1: (reader) => (way.id = reader.readVarint(true)),
    2: (reader) => reader.readPackedVarint(keys),
    3: (reader) => reader.readPackedVarint(values),
    8: (reader) => reader.readPackedSVarint(way.nodes),
  });
  keys.forEach((key, at) => way.tags.set(strings[key], strings[values[at]]));
  undoDeltas(way.nodes);
  return way;
}

function visitBlock(block: Uint8Array, { way, node }: OsmVisitor): void {
  const [strings, groups]: [string[], Uint8Array[]] = [[], []];
  let [granularity, latOffset, lonOffset] = [100, 0, 0];
  readFields(block, {
    1: (table) => readFields(table.readBytes(), { 1: (text) => strings.push(text.readString()) }),
    2: (reader) => groups.push(reader.readBytes()),
    17: (reader) => (granularity = reader.readVarint()),
    19: (reader) => (latOffset = reader.readVarint(true)),
    20: (reader) => (lonOffset = reader.readVarint(true)),
  });
  // A plain node has the fields of a dense run, with one value in each.
  function visitNodes(reader: PbfReader): void {
    const [ids, lats, lons]: number[][] = [[], [], []];
    readFields(reader.readBytes(), {
      1: (field) => field.readPackedSVarint(ids),
      8: (field) => field.readPackedSVarint(lats),
      9: (field) => field.readPackedSVarint(lons),
    });
    [ids, lats, lons].forEach(undoDeltas);
    ids.forEach((id, at) =>
      node?.(
        id,
        (lonOffset + granularity * lons[at]) / NANODEGREES,
        (latOffset + granularity * lats[at]) / NANODEGREES,
      ),
    );
  }
  for (const group of groups) {
    readFields(group, {
      ...(node && { 1: visitNodes, 2: visitNodes }),
      ...(way && { 3: (reader) => way(wayIn(reader.readBytes(), strings)) }),
    });
  }
}

export function visitOsm(file: Buffer, visitor: OsmVisitor): void {
  for (let at = 0; at < file.length;) {
    const start = at + 4 + file.readUInt32BE(at);
    let [type, bytes] = ['', 0];
    readFields(file.subarray(at + 4, start), {
      1: (reader) => (type = reader.readString()),
      3: (reader) => (bytes = reader.readVarint()),
    });
    at = start + bytes;
    if (at > file.length) throw new Error('it is cut short');
    if (type === 'OSMHeader') checkHeader(unpacked(file.subarray(start, at)));
    if (type === 'OSMData') visitBlock(unpacked(file.subarray(start, at)), visitor);
  }
}
