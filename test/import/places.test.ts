import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readArea } from '../../src-main/import/read-area.ts';
import { readSites } from '../../src-main/import/read-sites.ts';
import { scratch } from '../support/scratch.ts';
import { fixture, importPaths, lines, messageFrom, read, refusal, settingsFor } from './support.ts';

const readingsOf = (...ids) => `time,${ids}\n2024-03-01,${ids.map((_, at) => 10 + 4 * at)}\n`;
const near = (lat, lon, digits = 4) => [expect.closeTo(lat, digits), expect.closeTo(lon, digits)];
const ONE = readingsOf('a');
const THREE = readingsOf('001', '002', '003');

test.each(
  Object.entries({
    'plain headings': 'id,lat,lon\na,40.475,-3.375',
    'longitude first': 'Station,LONGITUDE,LATITUDE\na,-3.375,40.475',
    'decimal commas': 'Code;Breite;Länge\na;40,475;-3,375',
    'minutes and seconds': 'id;latitud;longitud\na;"40°28\'30,0""N";"03°22\'30""W"',
    'decimal minutes': 'id,lat,lon\na,N 40° 28.5′,W 3° 22.5′',
    colons: 'id,lat,lon\na,+40:28:30,-003:22:30',
    'compass points': 'id,lat,lon\na,40.475N,3.375 W',
    'longitudes to 360': 'id,lat,lon\na,40.475,356.625',
    'x and y in degrees': 'name,x,y\na,-3.375,40.475',
    'one column for both': 'id,Location\na,"(40.475, -3.375)"',
    'well-known text': 'WKT,id\nPOINT (-3.375 40.475),a',
    'no headings': 'a,40.475,-3.375',
    'titles and sections':
      'Stations of 2024\n\nUrban\nid,lat,lon\nb,40,-3\nRural\nid,lat,lon\na,40.475,-3.375\nSource: the city',
    'the ids in a later column': 'number,name,code,lat,lon\n1,Centre,a,40.475,-3.375',
    'aligned names with spaces': lines`
      id name              lat     lon
      a  Bad Homburg    40.475  -3.375
      b  Ulm            40.000  -3.000`,
  }),
)('reads a position from a table with %s', async (_, stations) => {
  expect((await read(ONE, { stations })).positions).toEqual({ a: near(40.475, -3.375) });
});

test.each(['points.geojson', 'points.kml', 'points.shp.zip', 'points.ods'])(
  "reads the stations of GDAL's %s",
  async (name) => {
    const found = await importPaths({ ...settingsFor(THREE), stations: fixture(name) });
    expect(found.positions).toEqual({
      '001': near(40.1, -3.1),
      '002': near(40.2, -3.2),
      '003': near(40.3, -3.3),
    });
    expect(found.sensors[0].name).toBe('Müller');
  },
);

test('reads a KMZ', async () => {
  const sites = await readSites(
    scratch()('a.kmz', zipSync({ 'doc.kml': readFileSync(fixture('points.kml')) })),
  );
  expect(sites.map(({ id }) => id)).toEqual(['001', '002', '003']);
});

describe('projected coordinates', () => {
  // The degrees are gdaltransform's.
  test.each([
    ['EPSG:25830', 467965, 4481027, 40.47931, -3.37795],
    ['EPSG:27700', 530000, 180000, 51.50399, -0.12835],
    ['epsg:2263', 988000, 212000, 40.74857, -73.98647],
    ['31467', 3513000, 5403000, 48.76438, 9.17581],
    ['EPSG:2056', 2683000, 1248000, 47.37761, 8.53769],
  ])('are converted from %s', async (crs, east, north, lat, lon) => {
    const found = await read(ONE, { stations: `id,Easting,Northing\na,${east},${north}`, crs });
    expect(found.positions.a).toEqual(near(lat, lon));
  });

  test('ask for their system', async () => {
    const stations = 'id,x,y\na,467965,4481027';
    expect(await refusal(ONE, { stations })).toMatch(/line 2: .*--crs/);
    expect(await refusal(ONE, { stations, crs: 'EPSG:999999' })).toMatch(
      /not a known coordinate system/,
    );
  });
});

test('latitude 144.96 is offered the swap', async () => {
  const stations = 'id,lat,lon\na,144.96,-37.81';
  expect(await refusal(ONE, { stations })).toMatch(/line 2: .*--swap-coordinates/);
  expect((await read(ONE, { stations, swapCoordinates: true })).positions.a).toEqual([
    -37.81, 144.96,
  ]);
});

test.each([
  ['id,lat,lon\na,40.4x,3', /line 2: "40.4x" is not a coordinate/],
  ['id,lat,lon\na,40,4,3,7', /line 2: The row has 5 cells/],
  ['id,lat,lon\na,40.4,3.5-', /"3.5-" is not a coordinate/],
  ['id,height\na,40', /--lat-column/],
  ['id,lat,lon\n', /lists no sites/],
])('refuses the stations %j', async (stations, message) => {
  expect(await refusal(ONE, { stations })).toMatch(message);
});

describe('warnings name', () => {
  const warningsFor = async (...positions) => {
    const ids = positions.map((_, at) => `s${at}`);
    return (
      await read(readingsOf(...ids), {
        stations: `id,lat,lon\n${ids.map((id, at) => `${id},${positions[at]}`).join('\n')}`,
      })
    ).warnings;
  };

  test('nothing for a sound network, even across 180°', async () => {
    expect(await warningsFor('-16.8,179.9', '-16.7,-179.9', '-16.9,179.95', '-16.6,-179.8')).toBe(
      '',
    );
  });

  test('two sensors at one position, which stay apart', async () => {
    const found = await read(readingsOf('a', 'b'), { stations: 'id,lat,lon\na,50,8\nb,50,8' });
    expect(found.series).toEqual({ a: [10], b: [14] });
    expect(found.warnings).toMatch(/share a position.*"a" and "b"/);
  });

  test.each(['0,0', '40.7,-74'])('a sensor at %s', async (stray) => {
    expect(await warningsFor('50,8', '50.1,8.1', stray, '50.2,8')).toMatch(
      /^Far from the other sensors.*: "s2"\./,
    );
  });

  test('readings without a position, and the reverse', async () => {
    const found = await read(readingsOf('a', 'b'), { stations: 'id,lat,lon\na,50,8\nc,50.1,8' });
    expect(found.warnings).toMatch(/no position.*"b"[^]*without readings.*"c"/);
    expect(found.places).toEqual([{ id: 'c', position: { lat: 50.1, lon: 8 } }]);
  });

  test('a network without any position', async () => {
    expect((await read(ONE)).warnings).toMatch(/No sensor has a position/);
  });

  test('a sensor that moves within its readings', async () => {
    expect(
      (await read('id,time,lat,lon,value\na,2024-03-01,50,8,1\na,2024-03-02,51,8,2')).warnings,
    ).toMatch(/"a" more than one position/);
  });
});

describe('ids that differ by leading zeros', () => {
  test('are matched, with a note, and keep their zeros', async () => {
    const found = await read(readingsOf('1443', '007'), {
      stations: 'id,lat,lon\n01443,50,8\n7,51,8',
    });
    expect(found.positions).toEqual({ '01443': [50, 8], '007': [51, 8] });
    expect(found.warnings).toContain('leading zeros');
  });

  test('are not matched where that is ambiguous', async () => {
    expect(
      (await read(readingsOf('7'), { stations: 'id,lat,lon\n07,50,8\n007,51,8' })).positions,
    ).toEqual({ 7: null });
  });

  test('are one sensor in two files, of which a spreadsheet has saved one', async () => {
    const found = await read({
      'a.csv': 'time,007,008\n2024-03-01,1,2',
      'b.csv': 'time,7,8\n2024-03-02,3,4',
    });
    expect(found.series).toEqual({ '007': [1, 3], '008': [2, 4] });
  });
});

test('a sensor is not given the station that shares only a word with it', async () => {
  const found = await read(readingsOf('North', 'North Park', 'Site 2'), {
    stations: 'id,lat,lon\nPark,50,8\nNorth,51,8\n2,52,8',
  });
  expect(found.positions).toEqual({ North: [51, 8], 'North Park': null, 'Site 2': null });
});

test('capacities come from the column that is named', async () => {
  const stations = 'id,lat,lon,MW\na,50,8,2.5\nb,51,8,';
  expect((await read(ONE, { stations, capacity: 'mw' })).sensors[0].capacity).toBe(2.5);
  expect(await refusal(readingsOf('a', 'b'), { stations, capacity: 'MW' })).toMatch(
    /above 0 for "b"/,
  );
  expect(await refusal(ONE, { stations, capacity: 'size' })).toMatch(/no column "size".*"MW"/);
});

describe('edges', () => {
  const edgesOf = async (edges, settings?) => {
    const { roads } = await read(THREE, { edges, ...settings });
    return `${roads.kind}: ${roads.edges.map(({ from, to, value }) => `${from}>${to} ${value}`).join(', ')}`;
  };

  test.each([
    ['from,to,weight\n001,002,0.5\n002,003,0.25', 'weight'],
    ['Target;Source;Distance (km)\n2;1;0,5\n3;2;0,25', 'distance'],
    ['001,002,0.5\n002,003,0.25', 'weight'],
    ['from,to,cost\n0,1,0.5\n1,2,0.25', 'distance'],
    ['1,0.5,0\n0,1,0.25\n0,0,1', 'weight'],
    [',003,002,001\n001,0,0.5,1\n002,0.25,1,0\n003,1,0,0', 'weight'],
    [readFileSync(fixture('adjacency.npy')), 'weight'],
  ])('are read from %#', async (edges, kind) => {
    expect(await edgesOf(edges)).toBe(`${kind}: 001>002 0.5, 002>003 0.25`);
  });

  test('without headings are distances where some exceed 1, unless told', async () => {
    expect(await edgesOf('001,002,350')).toBe('distance: 001>002 350');
    expect(await edgesOf('001,002,350', { edgeKind: 'weight' })).toBe('weight: 001>002 350');
  });

  test('make places of ends without readings', async () => {
    expect((await read(THREE, { edges: 'from,to\n001,junction' })).places).toEqual([
      { id: 'junction', position: null },
    ]);
  });

  test.each([
    ['from,to,distance\n001,002,-4', /line 2: "-4"/],
    ['from,to,distance\nx,y,4', /No edge touches a sensor/],
    ['0,1,1,1\n1,0,1,1\n1,1,0,1\n1,1,1,0', /4 × 4 does not fit the 3 sensors/],
    [readFileSync(fixture('adjacency.pkl')), /pickle/],
    ["(lp0\n(lp1\nS'001'\np2\na.", /pickle/],
  ])('are refused in %#', async (edges, message) => {
    expect(await refusal(THREE, { edges })).toMatch(message);
  });
});

describe('targets and candidates', () => {
  const sitesIn = (content, options?) => readSites(scratch()('sites.csv', content), options);

  test('keep their other columns', async () => {
    expect(await sitesIn('id,lat,lon,name,cost,owner\n007,50,8,School,1200.5,city')).toEqual([
      {
        id: '007',
        name: 'School',
        position: { lat: 50, lon: 8 },
        attributes: { cost: 1200.5, owner: 'city' },
      },
    ]);
  });

  test("read 1,200 by the table's own decimal mark", async () => {
    const costIn = async (content) => (await sitesIn(content))[0].attributes.cost;
    expect(await costIn('lat,lon,cost\n50.5,8.5,"1,200"')).toBe(1200);
    expect(await costIn('lat;lon;cost\n50,5;8,5;1,200')).toBe(1.2);
    expect(await costIn('lat;lon;cost\n50,5;8,5;1.200')).toBe(1200);
  });

  test('are numbered where they have no ids', async () => {
    expect(await sitesIn('cost,lat,lon\n5,50,8\n7,51,8')).toMatchObject([
      { id: '1', attributes: { cost: 5 } },
      { id: '2' },
    ]);
    expect(await sitesIn('50.5,8.5\n51.5,8.5')).toMatchObject([
      { id: '1', position: { lat: 50.5, lon: 8.5 } },
      { id: '2' },
    ]);
  });

  test.each(['id\n007\nnorth gate', '007\nnorth gate'])('may be bare ids: %j', async (content) => {
    expect(await sitesIn(content)).toEqual([
      { id: '007', position: null },
      { id: 'north gate', position: null },
    ]);
  });

  test('stay in degrees when the stations are projected', async () => {
    expect((await sitesIn('id,lat,lon\na,40,-3', { crs: 'EPSG:25830' }))[0].position).toEqual({
      lat: 40,
      lon: -3,
    });
  });

  test('may not repeat an id', async () => {
    expect(await messageFrom(sitesIn('id,lat,lon\na,50,8\na,51,8'))).toMatch(/line 3: .*twice/);
  });
});

describe('an area', () => {
  const square = (size) => [
    [0, 0],
    [size, 0],
    [size, size],
    [0, size],
    [0, 0],
  ];
  const areaIn = (content, options?) =>
    readArea(scratch()('area', JSON.stringify(content)), options);

  test('keeps its holes, and may be a bare geometry', async () => {
    expect(await areaIn({ type: 'Polygon', coordinates: [square(2), square(1)] })).toEqual([
      [square(2), square(1)],
    ]);
  });

  test('is converted to degrees', async () => {
    const [[ring]] = await areaIn(
      { type: 'MultiPolygon', coordinates: [[square(111_319.49)]] },
      { crs: 'EPSG:3857' },
    );
    expect(ring[1]).toEqual(near(1, 0));
  });

  test('needs a polygon', async () => {
    expect(await messageFrom(readArea(fixture('points.kml')))).toMatch(/no polygon/);
  });
});
