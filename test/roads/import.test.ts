import { readFileSync, truncateSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { PbfWriter } from 'pbf';
import { expect, test } from 'vitest';
import { appendReadings } from '../../src-main/import/append/append.ts';
import { drivingSide } from '../../src-main/network/roads/sides.ts';
import { inspectionOf } from '../../src-main/service/data/inspection.ts';
import { ignoreProgress } from '../../src-shared/domain/progress.ts';
import { outputOf, testWith } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';
import { sharedPath, sharedTest } from '../support/shared-data.ts';
import { at, collection, feature, highStreet, imported, townFiles } from './support.ts';

async function inspected(settings) {
  const { network, report } = await imported(settings);
  const found = inspectionOf(network, report);
  const snaps = Object.fromEntries(found.bySensor.map(({ id, snap }) => [id, snap]));
  return { ...found, network, snaps, warned: found.warnings.join('\n') };
}

const linesOf = async (settings) => (await imported(settings)).network.roads.lines;

/** Eastwards on the south side, as where traffic keeps to the right. */
const MOTORWAY = [
  feature(
    [
      [0, 0],
      [3, 0],
    ],
    { id: 'east', oneway: 'yes' },
  ),
  feature(
    [
      [0, 0.03],
      [3, 0.03],
    ],
    { id: 'west', oneway: '-1' },
  ),
];

test('lines join at shared corners, and a bridge does not', async () => {
  const file = scratch();
  const street = feature([
    [0, 0],
    [1, 0],
    [2, 0],
  ]);
  const piecesWith = async (spots) =>
    (await inspected(townFiles(file, [street, feature(spots)], [['A', 0.5, 0]]))).roads;
  expect(
    await piecesWith([
      [1, -1],
      [1, 0],
      [1, 1],
    ]),
  ).toMatchObject({ pieces: 1, unjoinedShare: 0 });
  expect(
    await piecesWith([
      [1, -1],
      [1, 1],
    ]),
  ).toMatchObject({
    pieces: 2,
    piecesWithSensors: 1,
    lengthKm: expect.closeTo(4, 3),
    unjoinedShare: expect.closeTo(0.5, 3),
  });
});

test('a direction outweighs a position, far snaps are named, and a sensor can be moved', async () => {
  const sensors = [
    ['near', 1, 0.005],
    ['told', 1, 0.005, 'W.B.'],
    ['degrees', 1, 0.025, '95'],
    ['far', 2, -0.12],
    ['off', 2, 0.9],
    ['odd', 2, 0, 'inbound'],
    ['both', 2, 0, 'E-W'],
  ];
  const files = townFiles(scratch(), MOTORWAY, sensors);
  const { snaps, warned, network } = await inspected(files);
  expect(snaps).toMatchObject({
    near: { line: 'east', metres: 5, bearing: 90, isFar: false, canMove: true },
    told: { line: 'west', metres: 25, bearing: 270 },
    degrees: { line: 'east' },
    far: { line: 'east', metres: 120, isFar: true },
    off: null,
  });
  expect(warned).toMatch(
    /holds "inbound" and "E-W"[^]*"far" \(120 m\)[^]*300 m from every road.*"off"/,
  );
  expect(drivingSide(network.roads)).toBe(1);

  const moved = await inspected({ ...files, otherCarriageway: ['near'] });
  expect(moved.snaps.near).toMatchObject({ line: 'west', isMoved: true });
  await expect(imported({ ...files, otherCarriageway: ['off'] })).rejects.toThrow(
    /no other carriageway for "off"/,
  );
});

test('where traffic keeps to the left, the carriageways show it', async () => {
  const mirrored = MOTORWAY.map((road, at) => ({
    ...road,
    properties: { oneway: at ? 'yes' : '-1' },
  }));
  const { network } = await imported(townFiles(scratch(), mirrored, [['A', 1, 0]]));
  expect(drivingSide(network.roads)).toBe(-1);
});

test('without directions a two-way street is estimated as one, and a warning says so', async () => {
  const files = townFiles(
    scratch(),
    [
      feature([
        [0, 0],
        [0.9, 0],
      ]),
    ],
    [['A', 0.5, 0]],
  );
  const { roads, snaps, warned } = await inspected(files);
  expect([roads.stretches, snaps.A.street]).toEqual([4, 'Unnamed road, both directions']);
  expect(warned).toContain('both directions get one estimate');
});

test.each([
  ['oneway', ['yes', 'no', '-1'], [1, 0, -1]],
  ['ONEWAY', ['F', 'B', 'T'], [1, 0, -1]],
  ['ONE_WAY', ['FT', '', 'TF'], [1, 0, -1]],
  ['TrafDir', ['W', 'T', 'A'], [1, 0, -1]],
  ['oneway', [['yes', 'no'], "['no', 'yes']", '(2:-1,no)'], [1, 0, -1]],
  ['oneway', [true, false, null], [1, 0, 0]],
  ['OneWay', ['T', 'F', 'F'], [1, 0, 0]],
  ['other_tags', ['"lanes"=>"2","oneway"=>"yes"', '', '"oneway"=>"-1"'], [1, 0, -1]],
])('one-way streets are read from %s as %j', async (heading, values, ways) => {
  const features = values.map((value, y) =>
    feature(
      [
        [0, y],
        [1, y],
      ],
      { [heading]: value },
    ),
  );
  const lines = await linesOf(townFiles(scratch(), features, [['A', 0.5, 0]]));
  const wayOf = ({ isOneWay, corners }) => (isOneWay ? Math.sign(corners[2] - corners[0]) : 0);
  expect(lines.map(wayOf)).toEqual(ways);
});

test('paths and repeats are left out and counted, and every line gets a class and lanes', async () => {
  const features = [
    feature(
      [
        [0, 0],
        [1, 0],
      ],
      { highway: 'primary', lanes: '4' },
    ),
    feature(
      [
        [1, 0],
        [0, 0],
      ],
      { highway: 'primary', lanes: '4' },
    ),
    feature(
      [
        [1, 0],
        [2, 0],
      ],
      { highway: 'primary' },
    ),
    feature(
      [
        [1, 0],
        [1, 1],
      ],
      { lanes: 2 },
    ),
    feature(
      [
        [0, 0],
        [0, 1],
      ],
      { highway: 'cycleway' },
    ),
  ];
  const files = townFiles(scratch(), features, [['A', 0.01, 0.02]]);
  const { network, changes, columns } = await inspected(files);
  expect(network.roads.lines.map(({ roadClass, lanes }) => `${roadClass} ${lanes}`)).toEqual([
    'primary 4',
    'primary 4',
    'unknown 2',
  ]);
  expect(changes.map(({ kind, count }) => `${count} ${kind}`)).toEqual([
    '1 repeatedLines',
    '1 otherLines',
    '1 usualLanes',
  ]);
  expect(columns).toEqual(['road_class', 'lanes']);
  expect(await linesOf({ ...files, roadClasses: ['Cycleway'] })).toMatchObject([{ id: '5' }]);
});

testWith('ogr2ogr')(
  "GDAL's shapefiles and GeoPackages, in a national grid, give the same roads",
  async () => {
    const file = scratch();
    const files = highStreet(file);
    const expected = (await linesOf(files)).map((line) => ({
      ...line,
      corners: line.corners.map((degrees) => expect.closeTo(degrees, 6)),
    }));
    const convert = (name, ...flags) => {
      outputOf('ogr2ogr', '-t_srs', 'EPSG:32632', ...flags, file(name), files.roads);
      return { ...files, roads: file(name) };
    };
    expect(await linesOf(convert('roads.shp'))).toEqual(expected);
    expect(await linesOf(convert('a.gpkg', '-nlt', 'MULTILINESTRING', '-dim', 'XYZM'))).toEqual(
      expected,
    );

    convert('b.gpkg', '-nln', 'Gewässer');
    const layered = convert('b.gpkg', '-update', '-nln', 'Netz "2024"', '-where', "id = 'high'");
    await expect(imported(layered)).rejects.toThrow(/several layers of lines.*--road-layer/);
    expect(await linesOf({ ...layered, roadLayer: 'netz' })).toEqual(expected.slice(0, 1));

    new Sqlite(file('a.gpkg'))
      .exec(
        `CREATE VIEW many AS
        WITH RECURSIVE n(i) AS (VALUES (0) UNION ALL SELECT i + 1 FROM n WHERE i < 500000)
        SELECT NULL AS geom FROM n;
      PRAGMA foreign_keys = OFF; UPDATE gpkg_geometry_columns SET table_name = 'many'`,
      )
      .close();
    await expect(imported({ ...files, roads: file('a.gpkg') })).rejects.toThrow(
      /a\.gpkg: There are more than 500,000 lines.*Cut the roads/,
    );
  },
);

function message(write) {
  const writer = new PbfWriter();
  write(writer);
  return writer.finish();
}

/** Plain nodes in blocks that are not compressed, as few tools write them. The way's last node lies outside. */
function tinyExtract() {
  const nodeOf = (id) =>
    message((node) => {
      node.writeSVarintField(1, id);
      node.writeSVarintField(8, Math.round(1e7 * at(id, 0).lat));
      node.writeSVarintField(9, Math.round(1e7 * at(id, 0).lon));
    });
  const way = message((own) => {
    own.writeVarintField(1, 77);
    own.writePackedVarint(2, [1]);
    own.writePackedVarint(3, [2]);
    own.writePackedSVarint(8, [1, 1, 1]);
  });
  const data = message((block) => {
    block.writeBytesField(
      1,
      message((table) =>
        ['', 'highway', 'motorway'].forEach((text) => table.writeStringField(1, text)),
      ),
    );
    block.writeBytesField(
      2,
      message((group) => [1, 2].forEach((id) => group.writeBytesField(1, nodeOf(id)))),
    );
    block.writeBytesField(
      2,
      message((group) => group.writeBytesField(3, way)),
    );
  });
  const blocks = {
    OSMHeader: message((header) => header.writeStringField(4, 'OsmSchema-V0.6')),
    OSMData: data,
  };
  return Buffer.concat(
    Object.entries(blocks).flatMap(([type, content]) => {
      const blob = message((own) => own.writeBytesField(1, content));
      const header = message((own) => {
        own.writeStringField(1, type);
        own.writeVarintField(3, blob.length);
      });
      return [Uint8Array.of(0, 0, 0, header.length), header, blob];
    }),
  );
}

test('an extract is read to its border, and one that is cut short or too large is refused', async () => {
  const file = scratch();
  const files = {
    ...townFiles(file, [], [['A', 1.5, 0]]),
    roads: file('town.osm.pbf', tinyExtract()),
  };
  expect(await linesOf(files)).toMatchObject([
    {
      id: '77',
      isOneWay: true,
      corners: [1, 2].flatMap((km) => [expect.closeTo(at(km, 0).lon, 6), 0]),
    },
  ]);
  truncateSync(files.roads, readFileSync(files.roads).length - 3);
  await expect(imported(files)).rejects.toThrow(/OpenStreetMap extract is damaged.*cut short/);
  truncateSync(files.roads, 2 ** 29);
  await expect(imported(files)).rejects.toThrow(/larger than 256 MB.*Cut the roads/);
});

sharedTest("Helsinki's extract gives the roads that GDAL finds in it", async () => {
  const file = scratch();
  const extract = sharedPath('data/helsinki/Helsinki.osm.pbf');
  const readings = [
    file('sites.csv', 'lat,lon,count\n60.170,24.940,5\n60.172,24.948,7\n60.167,24.944,9'),
  ];
  outputOf('ogr2ogr', '-q', file('osm.gpkg'), extract);
  const ours = await linesOf({ readings, roads: extract });
  const theirs = new Map(
    (await linesOf({ readings, roads: file('osm.gpkg') })).map((line) => [line.id, line]),
  );
  const isSame = ({ id, corners, isOneWay, name }) =>
    String([corners, isOneWay, name]) ===
    String(['corners', 'isOneWay', 'name'].map((key) => theirs.get(id)?.[key]));
  // GDAL joins the parts of a way that leaves the extract and comes back.
  expect(ours.filter(isSame).length).toBeGreaterThan(
    0.99 * Math.max(700, theirs.size, ours.length),
  );
});

test('roads elsewhere, a file without lines, and edges beside them each get one clear message', async () => {
  const file = scratch();
  const files = townFiles(
    file,
    [
      feature([
        [40, 0],
        [41, 0],
      ]),
    ],
    [
      ['A', 0, 0],
      ['B', 0, 0.1],
    ],
  );
  await expect(imported(files)).rejects.toThrow(
    /roads\.geojson: The roads lie in another place than the sensors.* 40 km from/,
  );
  const point = {
    type: 'Feature',
    properties: {},
    geometry: { type: 'Point', coordinates: [10, 0] },
  };
  for (const roads of [
    files.stations,
    file('p.geojson', collection([point])),
    file('e.geojson', collection([])),
  ])
    await expect(imported({ ...files, roads })).rejects.toThrow(
      /There are no lines in it.*Give the roads as lines/,
    );
  await expect(imported({ ...files, edges: file('e.csv', 'from,to,km\nA,B,1') })).rejects.toThrow(
    /either road lines or a list of edges/,
  );
  await expect(imported({ ...files, roads: undefined, roadClasses: ['x'] })).rejects.toThrow(
    /--road-classes needs road lines/,
  );
});

test('appended sensors snap to the stored roads, and a moved one stays moved', async () => {
  const settings = {
    ...townFiles(scratch(), MOTORWAY, [
      ['A', 1, 0],
      ['B', 2, 0],
    ]),
    otherCarriageway: ['A'],
  };
  const { roads, ...more } = townFiles(
    scratch(),
    [],
    [
      ['A', 1, 0],
      ['C', 1.5, 0.04],
    ],
  );
  const { network } = await appendReadings(
    { ...(await imported(settings)), settings },
    { ...more, otherCarriageway: ['B'] },
    ignoreProgress,
  );
  expect(
    network.sensors.map(({ id, road }) => `${id} ${network.roads.lines[road.line].id}`),
  ).toEqual(['A west', 'B west', 'C west']);
});
