import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { lines, read, refusal } from './support.ts';

const CLEAN = 'time,Müller,b\n2024-03-01 00:00,1.5,-2\n2024-03-01 01:00,1234.25,\n';
const SERIES = { Müller: [1.5, 1234.25], b: [-2, null] };
const european = CLEAN.replaceAll(',', ';').replaceAll('.', ',');
const column = (...cells) =>
  `time;a\n${cells.map((cell, at) => `2024-03-${10 + at};${cell}`).join('\n')}\n`;

test.each(
  Object.entries({
    'a byte-order mark': `\ufeff${CLEAN}`,
    'UTF-16': iconv.encode(CLEAN, 'utf-16le', { addBOM: true }),
    'big-endian UTF-16 without a mark': iconv.encode(CLEAN, 'utf-16be'),
    'Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
    'Windows line ends': CLEAN.replaceAll('\n', '\r\n'),
    'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
    'no last line end': CLEAN.trimEnd(),
    'an end-of-file mark': `${CLEAN}\x1a`,
    'semicolons and decimal commas': european,
    'points between thousands': european.replace('1234', '1.234'),
    'spaces between thousands': european.replace('1234', '1\u202f234'),
    'quoted commas between thousands': CLEAN.replace('1234.25', '"1,234.25"'),
    'quoted decimal commas': CLEAN.replace(/(\d+)\.(\d+)/g, '"$1,$2"'),
    tabs: CLEAN.replaceAll(',', '\t'),
    bars: CLEAN.replaceAll(',', ' | '),
    'a declared separator': `sep=;\n${european}`,
    'every cell quoted': CLEAN.replace(/[^,\n]+/g, '"$&"'),
    'spaces after commas': CLEAN.replaceAll(',', ', '),
    'a delimiter at the end of each line': CLEAN.replaceAll('\n', ',\n'),
    'titles, units and a footer': `Air quality, March\nExported,2024-04-02\n\n${CLEAN.replace('\n', '\n,µg/m³,µg/m³\n')}Total,1235.75,-2\n\nSource: the city, 2024\n`,
    'empty rows': CLEAN.replaceAll('\n', '\n\n,,\n'),
    capitals: CLEAN.replace('time', 'TIME'),
    'exponents and a true minus': CLEAN.replace('1.5', '1.5E+00').replace('-2', '−2'),
    'aligned columns with a blank cell': lines`
      time               Müller    b
      2024-03-01 00:00      1.5   -2
      2024-03-01 01:00  1234.25`,
  }),
)('reads a file with %s', async (_, content) => {
  expect((await read(content)).series).toEqual(SERIES);
});

test.each([
  ['gb18030', ['北京东四', '天坛公园', '奥体中心', '万寿西宫']],
  ['shift_jis', ['とうきょう', 'しんじゅく', '横浜みなと']],
  ['windows-1251', ['Москва', 'Останкино', 'Сокольники', 'Черемушки']],
])('tells the code page %s from its words', async (encoding, ids) => {
  const found = await read(iconv.encode(`time,${ids}\n2024-03-01,${ids.map(() => 1)}\n`, encoding));
  expect(found.ids).toEqual(ids);
  expect(found.warnings).toContain('--encoding');
});

test('one stray byte does not make UTF-8 another encoding', async () => {
  const content = Buffer.concat([
    Buffer.from('Café à Besançon, été '),
    Buffer.of(0xe9),
    Buffer.from(`\n${CLEAN}`),
  ]);
  expect((await read(content)).series).toEqual(SERIES);
});

test('takes the code page that it is given', async () => {
  const found = await read(iconv.encode('time,Łódź,b\n2024-03-01,1,2\n', 'windows-1250'), {
    encoding: 'windows-1250',
  });
  expect(found.ids).toEqual(['Łódź', 'b']);
});

test('keeps quoted delimiters, quotes and line ends in an id, and still counts lines', async () => {
  const content = 'time,"a, ""b""","c\nd"\n2024-03-01,1,2\n';
  expect((await read(content)).ids).toEqual(['a, "b"', 'c\nd']);
  expect(await refusal(`${content}2024-03-02,1,x2\n`)).toContain('line 4');
});

test('keeps ids that look like formulas, markup or properties of an object', async () => {
  const ids = ['=SUM(A1)', '<img src=x>', 'Müller 北京', 'constructor'];
  expect((await read(`time,${ids}\n2024-03-01,1,2,3,4\n`)).ids).toEqual(ids);
});

test('reads rows and characters that straddle the chunks of a large file', async () => {
  const rows = Array.from(
    { length: 30_000 },
    (_, at) => `"北京 ${at % 3}",${1_700_000_000 + 60 * Math.floor(at / 3)},${at}`,
  );
  const found = await read(`site,timestamp,value\r\n${rows.join('\r\n')}\r\n`);
  expect([...found.values]).toEqual(rows.map((_, at) => at));
});

describe('marks of a gap', () => {
  const marks = ['-999', '-9999', '-999,0', 'NA', 'NaN', 'No data', '---', '#N/A', 'n/a', 'NULL'];

  test('are missing and counted, while zero is a reading', async () => {
    const found = await read(column(0, ...marks, '2,5'));
    expect(found.series.a).toEqual([0, ...marks.map(() => null), 2.5]);
    expect(found.counts.marked).toBe(marks.length);
  });

  test('can be added and taken away', async () => {
    const found = await read(column('0.0', 'Calib', -999, 7, 900), {
      missing: ['0', 'calib'],
      notMissing: ['-999'],
      max: 500,
    });
    expect(found.series.a).toEqual([null, null, -999, 7, null]);
  });
});

describe('no number is half-parsed', () => {
  test('47,1234 with semicolons, and 1,234.5', async () => {
    expect((await read(column('47,1234'))).series.a).toEqual([47.1234]);
    expect((await read(column('1,234.5'))).series.a).toEqual([1234.5]);
  });

  test.each(['12abc', '1.2.3', '0x10', '1e999', '5%', '1 2', '1-2'])(
    '%s is reported with its line and column',
    async (cell) => {
      expect(await refusal(column(1.5, cell, 3))).toContain(`line 3: "${cell}" in column "a"`);
      expect(await refusal(column(cell, 1.5, 3))).toContain(`line 2: "${cell}" in column "a"`);
    },
  );

  test('or is dropped and counted on request', async () => {
    expect(await read(column(1, '12abc'), { skipFaults: true })).toMatchObject({
      series: { a: [1, null] },
      counts: { faultyCells: 1 },
    });
  });

  test('a column that is all numbers with units is not passed over', async () => {
    expect(await refusal('time,a,b\n2024-03-01,1,12 ppm\n2024-03-02,2,13 ppm\n')).toContain(
      '"12 ppm"',
    );
  });

  test('1,234 among whole numbers is asked about', async () => {
    expect(await refusal(column(987, '1,234'))).toMatch(
      /line 3: "1,234" could be 1.234 or 1234.*--decimal/,
    );
    expect((await read(column(987, '1,234'), { decimal: '.' })).series.a).toEqual([987, 1234]);
  });

  test('both decimal marks in one file are reported', async () => {
    expect(await refusal(column('1,5', '2,5', '3.5'))).toMatch(/line 4: "3.5".*decimal mark/);
  });

  test('a reading below a detection limit is asked about', async () => {
    expect(await refusal(column(1, '<0.5'))).toContain('--below-limit');
    expect((await read(column(1, '<0.5'), { belowLimit: 'half' })).series.a).toEqual([1, 0.25]);
  });
});

test.each([
  [
    'a cell too many',
    `${CLEAN}2024-03-01 02:00,1,5,2\n`,
    /line 4: The row has 4 cells where the table has 3/,
  ],
  ['a last row that is cut short', `${CLEAN}2024-03-01 02:00,1`, /line 4: .*cut short/],
  [
    'an open quotation mark',
    `${CLEAN}2024-03-01 02:00,"1,2\n`,
    /line 4: A quotation mark is never closed/,
  ],
  ['a second table', `${CLEAN}time,b,Müller\n2024-03-01 02:00,1,2\n`, /line 4: A second table/],
  ['nothing', '', /is empty/],
  ['only headings', 'time,a,b\n', /no rows of readings/],
  ['only gaps', 'time,a,b\n2024-03-01,NA,NA\n', /Every reading is missing/],
  ['a web page', '<!DOCTYPE html><html></html>', /web page/],
  ['noise', Uint8Array.from({ length: 500 }, (_, at) => (at * 37) % 251), /neither text nor/],
])('refuses a file with %s', async (_, content, message) => {
  expect(await refusal(content)).toMatch(message);
});
