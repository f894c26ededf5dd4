import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { DateTime } from 'luxon';

/** Random networks, and the many ways in which one can be written down. */

const ID_STYLES = [
  (n) => `S${n}`,
  (n) => String(n).padStart(6, '0'),
  (n) => String(400_000 + n),
  (n) => `Straße ${n}`,
  (n) => `site_${n}, north`,
];

export const networks = fc
  .record({
    numbers: fc.uniqueArray(fc.integer({ min: 1, max: 999 }), { minLength: 2, maxLength: 6 }),
    idOf: fc.constantFrom(...ID_STYLES),
    steps: fc.integer({ min: 4, max: 40 }),
    stepMinutes: fc.constantFrom(1, 5, 15, 60, 180, 1440),
    day: fc.integer({ min: 0, max: 9000 }),
    cells: fc.infiniteStream(fc.option(fc.integer({ min: -9000, max: 2_000_000 }), { freq: 8 })),
  })
  .map(({ numbers, idOf, steps, stepMinutes, day, cells }) => {
    const startMs = Date.UTC(2001, 0, 1 + day);
    // Two decimals, and never none in the first row, so that the file shows its decimal mark.
    const valueAt = (step) => {
      const hundredths = cells.next().value;
      return step === 0
        ? Math.floor((hundredths ?? 0) / 100) + 0.25
        : hundredths && hundredths / 100;
    };
    const timesMs = Array.from(
      { length: steps },
      (_, step) => startMs + step * stepMinutes * 60_000,
    );
    const ids = numbers.map(idOf);
    return {
      ids,
      timesMs,
      series: Object.fromEntries(ids.map((id) => [id, timesMs.map((_, step) => valueAt(step))])),
    };
  });

const formatted =
  (...formats) =>
  (ms) =>
    formats.map((format) =>
      DateTime.fromMillis(ms, { zone: 'UTC', locale: 'en-US' }).toFormat(format),
    );

const TIME_STYLES = [
  { headings: ['time'], cells: formatted('yyyy-MM-dd HH:mm:ss') },
  {
    headings: ['Timestamp'],
    cells: (ms) => [DateTime.fromMillis(ms, { zone: 'UTC+5:30' }).toISO()],
  },
  { headings: ['Datum', 'Zeit'], cells: formatted('dd.MM.yyyy', 'HH:mm') },
  { headings: ['Date'], cells: formatted('M/d/yyyy h:mm a'), settings: { dateOrder: 'mdy' } },
  { headings: ['when'], cells: formatted('d MMM yyyy HH:mm') },
  { headings: ['DATE'], cells: formatted('yyyyMMddHHmm') },
  { headings: ['epoch'], cells: (ms) => [ms / 1000] },
  { headings: ['date'], cells: (ms) => [ms / 86_400_000 + 25_569] },
  {
    headings: ['year', 'month', 'day', 'hour', 'minute'],
    cells: formatted('yyyy', 'M', 'd', 'H', 'm'),
  },
];

const LAYOUTS = {
  wide: ({ ids }, time, rows) => ({
    readings: [[...time, ...ids], ...rows.map(({ stamp, values }) => [...stamp, ...values])],
  }),
  long: ({ ids }, time, rows) => ({
    readings: [
      ['station', ...time, 'value'],
      ...rows.flatMap(({ stamp, values }) => ids.map((id, at) => [id, ...stamp, values[at]])),
    ],
  }),
  files: ({ ids }, time, rows) =>
    Object.fromEntries(
      ids.map((id, at) => [
        `part${at}`,
        [
          ['Station', id],
          [...time, 'value'],
          ...rows.map(({ stamp, values }) => [...stamp, values[at]]),
        ],
      ]),
    ),
};

export const dialects = fc.record({
  layout: fc.constantFrom(...Object.keys(LAYOUTS)),
  time: fc.constantFrom(...TIME_STYLES),
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  decimal: fc.constantFrom('.', ','),
  gap: fc.constantFrom('', 'NA', '-999', '#N/A', '---'),
  quotesAll: fc.boolean(),
  isNewestFirst: fc.boolean(),
  hasTitle: fc.boolean(),
  hasFooter: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r', '\n\n'),
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'windows-1252'),
  packing: fc.constantFrom('none', 'gzip', 'zip'),
});

/** The files of a network in a dialect, by name. */
export function written(network, dialect) {
  const { delimiter, decimal, time, encoding, packing } = dialect;
  const rows = network.timesMs.map((ms, step) => ({
    stamp: time.cells(ms),
    values: network.ids.map((id) => network.series[id][step]),
  }));
  const cell = (value) => {
    const text =
      typeof value === 'number' ? String(value).replace('.', decimal) : (value ?? dialect.gap);
    return dialect.quotesAll || text.includes(delimiter) ? `"${text}"` : text;
  };
  const tables = LAYOUTS[dialect.layout](
    network,
    time.headings,
    dialect.isNewestFirst ? rows.toReversed() : rows,
  );
  const files = Object.entries(tables).map(([name, table]) => {
    const lines = [
      ...(dialect.hasTitle ? ['Monthly export'] : []),
      ...table.map((row) => row.map(cell).join(delimiter)),
      ...(dialect.hasFooter ? ['End of report'] : []),
    ];
    const bytes = iconv.encode(lines.join(dialect.lineEnd), encoding, {
      addBOM: encoding === 'utf-16le',
    });
    return [`${name}.csv`, packing === 'gzip' ? gzipSync(bytes) : bytes];
  });
  return packing === 'zip'
    ? { 'all.zip': zipSync(Object.fromEntries(files)) }
    : Object.fromEntries(files);
}
