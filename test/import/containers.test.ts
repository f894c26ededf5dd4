import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import ExcelJS from 'exceljs';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { fixture, importPaths, messageFrom, read, refusal, settingsFor } from './support.ts';

/** What test/fixtures/import/write.py puts in each file. */
const COLUMNS = [
  [1.5, 4, 7, 10],
  [2, null, 8, 11],
  [3, 6, 9.25, 12],
];
const IDS = ['001', '002', '003'];
const TIMES = { start: '2024-03-01', step: '5min' };
const readFixture = (name, settings?) => importPaths({ readings: [fixture(name)], ...settings });

test.each([
  ['frame.h5', {}, IDS],
  ['several.h5', { variable: 'pm25', timezone: 'Asia/Tokyo' }, IDS],
  ['several.h5', { sheet: 'pm25' }, IDS],
  ['wide.parquet', {}, IDS],
  ['long.parquet', { timezone: 'Asia/Tokyo' }, IDS],
  ['book.xlsx', {}, IDS],
  ['values.npy', TIMES, ['0', '1', '2']],
  ['fortran.npy', { ...TIMES, stations: fixture('points.csv') }, IDS],
  ['channels.npz', { ...TIMES, variable: '1' }, ['0', '1', '2']],
  ['labelled.npz', {}, IDS],
])('reads %s with %j', async (name, settings, ids) => {
  const found = await readFixture(name, settings);
  expect(found).toMatchObject({ ids, start: '2024-03-01T00:00:00Z', stepSeconds: 300 });
  expect(ids.map((id) => found.series[id])).toEqual(COLUMNS);
});

test.each([['book.xlsx'], ['several.h5', { sheet: 'pm25' }]])(
  'finds the stations inside %s',
  async (name, settings) => {
    expect((await readFixture(name, settings)).positions['002']).toEqual([40.2, -3.2]);
  },
);

test.each([
  ['objects.npy', /pickled .* never opened/],
  ['adjacency.pkl', /pickle/],
  ['table.h5', /format="fixed"/],
  ['several.h5', /--variable: .*"pm25"/],
  ['channels.npz', /4 × 3 × 2.*--variable/],
  ['values.npy', /--start/],
  ['absent.csv', /absent.csv: There is no such file/],
])('refuses %s', async (name, message) => {
  expect(await messageFrom(readFixture(name))).toMatch(message);
});

describe('folders and archives', () => {
  const FILES = {
    '2024/march.csv': 'time,a,b\n2024-03-31,1,2\n',
    '2024/april.csv.gz': gzipSync('time,a,b\n2024-04-01,3,4\n'),
    'sites.csv': 'id,lat,lon,opened\na,50,8,2001-01-01\nb,51,8,2003-05-01\n',
    'links.csv': 'from,to,distance\na,b,120\n',
    'README.txt': 'Exported on 2 April 2024.\nAsk the office for more.\n',
    'terms.pdf': '%PDF-1.4',
    '__MACOSX/._march.csv': '\0\0',
  };
  const zipped = zipSync(
    Object.fromEntries(
      Object.entries(FILES).map(([name, content]) => [
        name,
        typeof content === 'string' ? strToU8(content) : content,
      ]),
    ),
  );
  const inFolder = () => importPaths({ readings: [path.dirname(settingsFor(FILES).readings[2])] });

  test.each([
    ['a folder', inFolder],
    ['a zip archive', () => read(zipped)],
    ['an archive in an archive', () => read(zipSync({ 'inner.zip': zipped }))],
  ])('%s is sorted into readings, stations and edges, and the rest is named', async (_, work) => {
    const found = await work();
    expect(found).toMatchObject({
      series: { a: [1, 3], b: [2, 4] },
      positions: { b: [51, 8] },
      roads: { edges: [{ value: 120 }] },
    });
    expect(found.warnings).toMatch(/terms.pdf[^]*README.txt/);
    expect(found.warnings).not.toContain('MACOSX');
  });

  test('a fault names the file inside', async () => {
    expect(
      await refusal({
        'all.zip': zipSync({ 'a.csv': strToU8('time,a\n2024-03-01,1\n2024-03-02,1x') }),
      }),
    ).toMatch(/all\.zip\/a\.csv, line 3/);
  });

  test('a file that is cut short is refused', async () => {
    expect(await refusal(FILES['2024/april.csv.gz'].subarray(0, -6))).toMatch(/damaged/);
    expect(await refusal(zipped.subarray(0, -30))).toMatch(/damaged/);
  });

  test('an entry that is damaged within is refused', async () => {
    const stored = Buffer.from(
      zipSync({ 'a.csv': strToU8('time,a\n2024-03-01,777\n') }, { level: 0 }),
    );
    stored.write('8', stored.indexOf('777'));
    expect(await refusal(stored)).toMatch(/damaged/);
  });

  test('a format is told by its content', async () => {
    expect((await read({ 'export.csv': readFileSync(fixture('book.xlsx')) })).ids).toEqual(IDS);
  });
});

describe('a workbook', () => {
  async function workbook(sheets, adjust = (book) => book) {
    const book = new ExcelJS.Workbook();
    for (const [name, rows] of Object.entries(sheets)) book.addWorksheet(name).addRows(rows);
    adjust(book);
    return { 'book.xlsx': Buffer.from(await book.xlsx.writeBuffer()) };
  }
  const [first, second] = [new Date('2024-03-01T00:00Z'), new Date('2024-03-02T00:00Z')];

  test('gives clock times, padded ids, rich text, results of formulas and errors', async () => {
    const rows = [
      ['Date', 'Time', 7, { richText: [{ text: 'No' }, { text: 'rth' }] }],
      [first, 0.5, { formula: '1+1', result: 2 }, '3,5'],
      [first, 13 / 24, { error: '#DIV/0!' }, 4.25],
    ];
    const files = await workbook({ Data: rows }, ({ worksheets: [sheet] }) => {
      sheet.getColumn(2).numFmt = 'h:mm';
      sheet.getCell('C1').numFmt = '000';
    });
    expect(await read(files)).toMatchObject({
      start: '2024-03-01T12:00:00Z',
      series: { '007': [2, null], North: [3.5, 4.25] },
    });
  });

  test('may count its days from 1904', async () => {
    const files = await workbook(
      {
        Data: [
          ['time', 'a'],
          [43_890, 1],
        ],
      },
      (book) => {
        book.properties.date1904 = true;
        book.worksheets[0].getCell('A2').numFmt = 'yyyy-mm-dd';
      },
    );
    expect((await read(files)).start).toBe('2024-03-01T00:00:00Z');
  });

  test('may have a sheet for each sensor, or for each period', async () => {
    const bySensor = await workbook({
      'Main St': [
        ['time', 'value'],
        [first, 1],
      ],
      'High St': [
        ['time', 'value'],
        [first, 2],
      ],
    });
    expect((await read(bySensor)).series).toEqual({ 'Main St': [1], 'High St': [2] });
    const byPeriod = await workbook({
      One: [
        ['time', 'a', 'b'],
        [first, 1, 2],
      ],
      Two: [
        ['time', 'a', 'b'],
        [second, 3, 4],
      ],
    });
    expect((await read(byPeriod)).series).toEqual({ a: [1, 3], b: [2, 4] });
  });

  test('may have a sheet of notes with a date in it', async () => {
    const files = await workbook({
      About: [['Exported: 2024-04-02'], ['By the city']],
      Data: [
        ['sensor', first, second],
        ['a', 1, 2],
      ],
    });
    expect((await read(files)).series).toEqual({ a: [1, 2] });
  });

  test('with unlike tables asks which', async () => {
    const files = await workbook({
      Raw: [
        ['time', 'a', 'b'],
        [first, 1, 2],
      ],
      Zones: [
        ['time', 'east side', 'west side'],
        [first, 3, 4],
      ],
    });
    expect(await refusal(files)).toMatch(/--sheet: "Raw" and "Zones"/);
    expect((await read(files, { sheet: 'raw' })).ids).toEqual(['a', 'b']);
  });
});
