import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { DOMParser } from '@xmldom/xmldom';
import Sqlite from 'better-sqlite3';
import { strFromU8, unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { installedPath } from '../../src-main/system/installation.ts';
import { kitsJson, LAUNCHER } from '../support/cli.ts';
import { dataFlags } from '../support/network-files.ts';
import { networkOf, scatteredSites } from '../support/networks.ts';
import { outputOf } from '../support/programs.ts';
import { openProject } from '../support/routes.ts';
import { scratch } from '../support/scratch.ts';
import { testNeeding } from '../support/shared-data.ts';
import { faultyCity, RESCALED, SILENT, STUCK, TWINS } from './faulty-city.ts';

const pdfTest = testNeeding(
  process.env.PATH.split(':').some((folder) => existsSync(`${folder}/pdftotext`)),
  'pdftotext',
);
const NAMES = ['=SUM(A1)', '<img src=x>', 'Müller 北京', 'Москва & Co'];
const SENSORS = scatteredSites(16).map((sensor, at) => ({ ...sensor, id: NAMES[at] ?? sensor.id }));
const LOGO = installedPath('build/icon.png');

function textOfMarkup(markup, type, tags) {
  const page = new DOMParser().parseFromString(markup, type);
  return tags
    .flatMap((tag) => [...page.getElementsByTagName(tag)].map(({ textContent }) => textContent))
    .join(' ');
}

const READERS = {
  pdf: (file) => outputOf('pdftotext', '-raw', file, '-'),
  docx: (file) =>
    textOfMarkup(strFromU8(unzipSync(readFileSync(file))['word/document.xml']), 'text/xml', [
      'w:t',
    ]),
  html: (file) => textOfMarkup(readFileSync(file, 'utf8'), 'text/html', ['body']),
};

function projectWith(network = networkOf(SENSORS, 150)) {
  const file = scratch();
  const { add, call } = openProject(file('project.kits'));
  const data = add('data', network);
  return { file, ask: (route, request) => call(route, { data, ...request }) };
}

const blocksOf = (document, kind) =>
  document.sections.flatMap(({ blocks }) => blocks).filter((block) => block.kind === kind);

pdfTest(
  "all three formats hold the stored run's and plan's figures, and names as typed",
  async () => {
    const { file, ask } = projectWith();
    const { summary } = await ask('evaluation.run', {
      methods: ['mean', 'idw'],
      seeds: [4, 5],
      missingRatio: 0.4,
    });
    const { plan } = await ask('planning.plan', { brief: { retire: 12 }, name: 'Leaner' });
    const cover = { title: NAMES[1], client: NAMES[2], author: NAMES[3], logo: LOGO };
    const wanted = [
      ...Object.values(cover).slice(0, 3),
      ...summary.flatMap(({ mae, coverage90 }) => [
        mae.mean.toPrecision(4),
        `${(100 * coverage90.mean).toFixed(1)}%`,
      ]),
      ...plan.sites.flatMap(({ id, lat }) => [id, lat.toFixed(5)]),
    ];
    for (const [format, read] of Object.entries(READERS)) {
      const { out } = await ask('report.write', { ...cover, out: file(`report.${format}`) });
      const text = read(out).replace(/\s+/g, '');
      expect(
        wanted.filter((piece) => !text.includes(piece.replace(/\s+/g, ''))),
        format,
      ).toEqual([]);
    }
    expect(await ask('runs.list')).toHaveLength(4);
    expect(readFileSync(file('report.html'), 'utf8')).not.toMatch(
      /<script|<img src=x|(?:src|href)="(?!data:)/,
    );
    // The logo and its transparency are the only pictures: maps and charts are drawn, and their labels are text.
    expect(
      outputOf('pdfimages', '-list', file('report.pdf')).trim().split('\n').slice(2),
    ).toHaveLength(2);
    expect(READERS.pdf(file('report.pdf'))).toContain('Sensors in the network');
  },
);

pdfTest(
  'A4 and Letter have their sizes, and a long table repeats its head on each page',
  async () => {
    const { file, ask } = projectWith(networkOf(scatteredSites(70), 40));
    await ask('planning.plan', { brief: { retire: 60 }, name: 'Leaner' });
    for (const [paper, size] of Object.entries({ a4: '595.28 x 841.89', letter: '612 x 792' })) {
      const { out } = await ask('report.write', {
        paper,
        sections: ['plan'],
        out: file(`${paper}.pdf`),
      });
      expect(outputOf('pdfinfo', out)).toContain(`${size} pts`);
      const pages = READERS.pdf(out).split('\f');
      expect(pages.filter((page) => page.includes('Latitude')).length).toBeGreaterThan(1);
      expect(pages.join('').match(/^\d+ s\d+ 50\.\d{5}/gm)).toHaveLength(60);
    }
  },
);

test("from files alone it runs what it needs, and the appendix's command gives the same report", async () => {
  const file = scratch();
  const choices = [
    '--methods',
    'kriging,mean',
    '--add',
    '2',
    '--client',
    "O'Neil & Söhne",
    '--date',
    '1 May',
  ];
  await kitsJson(
    'report',
    ...dataFlags(file, networkOf(SENSORS, 80)),
    ...choices,
    '--out',
    file('first.html'),
  );
  const first = readFileSync(file('first.html'), 'utf8');
  const command = textOfMarkup(first, 'text/html', ['pre']).replace('report.pdf', 'again.html');
  execSync(command.replace('kits', `"${process.execPath}" "${LAUNCHER}"`), {
    cwd: file('.'),
    stdio: 'ignore',
  });
  expect(readFileSync(file('again.html'), 'utf8')).toBe(first);
  expect(first).not.toContain(file('.'));
});

test("maps have a legend, a scale bar and a north arrow, over the user's basemap", async () => {
  const { file, ask } = projectWith({ ...networkOf(SENSORS, 60), unit: 'ppb' });
  const tiles = new Sqlite(file('tiles.mbtiles'));
  tiles.exec(`CREATE TABLE metadata (name, value); CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data);
    INSERT INTO metadata VALUES ('attribution', 'Our own tiles'), ('format', 'png')`);
  tiles.prepare('INSERT INTO tiles VALUES (0, 0, 0, ?)').run(readFileSync(LOGO));
  tiles.close();
  await ask('basemap.setArchive', { file: file('tiles.mbtiles') });
  onTestFinished(() => ask('basemap.setArchive', { file: null }));
  const figures = blocksOf(
    await ask('report.preview', { sections: ['maps'], methods: ['idw'], limit: 50 }),
    'figure',
  );
  expect(figures).toHaveLength(3);
  for (const { drawing } of figures) {
    expect(textOfMarkup(drawing.svg, 'image/svg+xml', ['text'])).toMatch(
      /\d km N Our own tiles .*ppb/,
    );
    expect(drawing.svg).toContain('<image');
  }
});

test('constant readings, and sensors without positions, still give an honest report', async () => {
  const sensors = SENSORS.map(({ id }) => ({ id, position: null }));
  const edges = sensors
    .slice(1)
    .map(({ id }, at) => ({ from: sensors[at].id, to: id, value: 100 + at }));
  for (const network of [
    networkOf(SENSORS, 40, () => 7),
    networkOf(sensors, 40, () => 7, { roads: { kind: 'distance', edges } }),
  ]) {
    const document = await projectWith(network).ask('report.preview', {
      methods: ['kriging', 'mean'],
    });
    expect(JSON.stringify(document)).not.toMatch(/NaN|Infinity|undefined/);
    expect(
      blocksOf(document, 'paragraph')
        .map(({ text }) => text)
        .join(' '),
    ).toMatch(/off by 0 on average/);
  }
});

test('a report that fails leaves the existing file intact', async () => {
  const { file, ask } = projectWith();
  const out = file('report.pdf', 'earlier');
  await expect(
    ask('report.write', { out, logo: file('logo.png', 'not a picture') }),
  ).rejects.toThrow(/logo\.png: This is not a picture/);
  await expect(ask('report.write', { out, plan: 'absent' })).rejects.toThrow(
    /no plan named "absent"/,
  );
  expect(readFileSync(out, 'utf8')).toBe('earlier');
});

test('a small network gets the trials that it allows, or a report without them', async () => {
  const titlesWith = async (sensors) => {
    const { ask } = projectWith(networkOf(SENSORS.slice(0, sensors), 30));
    const { sections } = await ask('report.preview', {
      methods: ['idw'],
      sections: ['validation', 'maps'],
    });
    return sections.map(({ title }) => title);
  };
  expect(await titlesWith(6)).toEqual(['1. Validation', '2. Maps']);
  expect(await titlesWith(3)).toEqual(['1. Maps']);
});

test("a project that holds format 1's kept map still gives reports", async () => {
  const { file, ask } = projectWith();
  const request = { sections: ['maps'], methods: ['idw'] };
  const first = await ask('report.preview', request);
  const project = new Sqlite(file('project.kits'));
  onTestFinished(() => project.close());
  const row = "FROM preferences WHERE name = 'report.map'";
  const { map } = JSON.parse(project.prepare(`SELECT value ${row}`).pluck().get());
  const stored = JSON.stringify({ recipe: 'an earlier one', map });
  project.prepare("REPLACE INTO preferences VALUES ('report.map', ?)").run(stored);
  expect((await ask('report.preview', request)).sections).toEqual(first.sections);
});

pdfTest(
  'all three formats tell of faults, silence and twins, and count no fault as a gap',
  async () => {
    const { file, ask } = projectWith(faultyCity());
    await ask('evaluation.run', { methods: ['idw'], hidden: [TWINS[0], 'S01'] });
    const sections = ['summary', 'data', 'validation'];
    const wanted = [
      '19 live and 1 silent sensor',
      `144 suspect readings (1.8%) of sensors ${STUCK} and ${RESCALED}`,
      '1.3% of the readings are missing',
      `${SILENT} (last on 18 Jan 2025, 11:00)`,
      TWINS.join(' + '),
      `Sensor ${STUCK}: stuck, left out.`,
    ];
    for (const [format, read] of Object.entries(READERS)) {
      const { out } = await ask('report.write', { sections, out: file(`report.${format}`) });
      const text = read(out).replace(/\s+/g, '');
      expect(
        wanted.filter((piece) => !text.includes(piece.replace(/\s+/g, ''))),
        format,
      ).toEqual([]);
    }

    const screening = { dropSensors: ['S05'], restore: [{ id: STUCK }] };
    const document = await ask('report.preview', {
      data: { dataset: 'data', screening },
      sections,
      methods: ['idw'],
    });
    expect(
      Object.fromEntries(blocksOf(document, 'facts').flatMap(({ rows }) => rows)),
    ).toMatchObject({
      Sensors: '18 live and 1 silent',
      'Restored by the author': `96 readings of ${STUCK}`,
      'Dropped by the author': 'S05',
    });
    expect(blocksOf(document, 'figure')[0].drawing.svg).toContain('Silent sensor');
  },
);
