import { describe, expect, test } from 'vitest';
import { read, readingsAt, refusal } from './support.ts';

const timesOf = async (times, settings?) => (await read(readingsAt(...times), settings)).times;
const days = (count, spell) =>
  Array.from({ length: count }, (_, at) => spell(String(at + 1).padStart(2, '0')));

test.each([
  '2024-03-25 14:30',
  '2024-03-25T14:30:00Z',
  '2024-03-25T16:30:00+02:00',
  '2024-03-25 09:30:00.000-0500',
  '2024-03-25 14:30:00+00',
  '2024-03-25 14:30:00 UTC',
  '2024-03-25 15:30 CET',
  '2024/3/25 14:30',
  '2024.03.25 14:30:00',
  '25.03.2024 14:30',
  '25.3.24 14.30',
  '25/03/2024 14:30',
  '25-03-2024 14h30',
  '3/25/2024 2:30 PM',
  '03/25/2024 02:30:00 p.m.',
  '25-Mar-2024 14:30',
  '25MAR2024:14:30:00',
  'March 25, 2024 2:30pm',
  'Mon, 25 Mar 2024 14:30:00 GMT',
  'Mon Mar 25 14:30:00 2024',
  'Mon Mar 25 2024 15:30:00 GMT+0100 (Central European Time)',
  '25. März 2024, 14:30 Uhr',
  '25 mars 2024 14:30',
  '2024年3月25日 14:30',
  '20240325T143000Z',
  '20240325 1430',
  '202403251430',
  '20240325143000',
  '1711377000',
  '1711377000000',
  '1711377000000000000',
  '45376.6041666667',
  '45376,6041666667',
  '25.03.2024 14:30 - 25.03.2024 14:45',
  '2024-03-25 14:30-14:45',
])('reads the time %s', async (time) => {
  expect(await timesOf([time])).toEqual(['2024-03-25T14:30:00Z']);
});

test.each([
  ['Date,Time', '25/03/2024,14:30'],
  ['Datum,Uhrzeit', '25.03.2024,14:30:00'],
  ['date,time', '20240325,1430'],
  ['date,time', '45376,0.6041666667'],
  ['date,hour,minute', '2024-03-25,14,30'],
  ['year,month,day,hour,minute', '2024,3,25,14,30'],
  ['Year,DOY,HHMM', '2024,85,1430'],
  ['Time (UTC+01:00)', '2024-03-25 15:30'],
  ['datetime,timezone', '2024-03-25 10:30,EDT'],
])('reads a time from the columns %s', async (headings, cells) => {
  expect(await read(`${headings},a,b\n${cells},1,2\n`)).toMatchObject({
    times: ['2024-03-25T14:30:00Z'],
    series: { a: [1], b: [2] },
  });
});

describe('zones', () => {
  const newYork = { timezone: 'America/New_York' };
  const autumn = ['00:00', '01:00', '01:00', '02:00'].map((clock) => `2022-11-06 ${clock}`);
  const instants = ['04', '05', '06', '07'].map((hour) => `2022-11-06T${hour}:00:00Z`);

  test('the hour that New York repeats is two instants', async () => {
    expect(await read(readingsAt(...autumn), newYork)).toMatchObject({
      times: instants,
      series: { a: [1, 2, 3, 4] },
    });
  });

  test('also when the newest comes first', async () => {
    expect((await read(readingsAt(...autumn.toReversed()), newYork)).series.a).toEqual([
      4, 3, 2, 1,
    ]);
  });

  test('and for each sensor of a long table', async () => {
    const rows = autumn.flatMap((time, at) => [`${time},a,${at}`, `${time},b,${10 + at}`]);
    expect((await read(`time,id,value\n${rows.join('\n')}`, newYork)).series).toEqual({
      a: [0, 1, 2, 3],
      b: [10, 11, 12, 13],
    });
  });

  test('a time that New York skips is reported with its line', async () => {
    const spring = readingsAt('2022-03-13 01:30', '2022-03-13 02:30', '2022-03-13 03:30');
    expect(await refusal(spring, newYork)).toMatch(
      /line 3: 2022-03-13 02:30 does not exist in America\/New_York/,
    );
    expect((await read(spring, { ...newYork, skipFaults: true })).series.a).toEqual([1, 3]);
    expect((await read(spring, { timezone: 'UTC-5' })).start).toBe('2022-03-13T06:30:00Z');
  });

  test('days stay whole days through a change of the clocks', async () => {
    expect(await timesOf(['2022-03-12', '2022-03-13', '2022-03-14'], newYork)).toEqual([
      '2022-03-12T05:00:00Z',
      '2022-03-13T05:00:00Z',
      '2022-03-14T04:00:00Z',
    ]);
  });

  test("a time's own offset outranks the setting", async () => {
    expect(await timesOf(['2022-06-01T00:00Z', '2022-06-02T00:00Z'], newYork)).toEqual([
      '2022-06-01T00:00:00Z',
      '2022-06-02T00:00:00Z',
    ]);
  });

  test('hours keep their place in a zone of half hours', async () => {
    expect(
      await timesOf(['2024-03-01 00:00', '2024-03-01 00:59', '2024-03-01 02:00'], {
        timezone: 'Asia/Kolkata',
      }),
    ).toEqual(['2024-02-29T18:30:00Z', '2024-02-29T19:30:00Z', '2024-02-29T20:30:00Z']);
  });

  test('an abbreviation with several meanings asks for the zone', async () => {
    const chicago = readingsAt('2024-01-05 10:00 CST');
    expect(await refusal(chicago)).toContain('--timezone');
    expect((await read(chicago, { timezone: 'America/Chicago' })).start).toBe(
      '2024-01-05T16:00:00Z',
    );
  });

  test('an unknown zone is refused', async () => {
    expect(await refusal(readingsAt('2024-03-01'), { timezone: 'Mars/Olympus' })).toContain(
      '--timezone',
    );
  });
});

test('24:00 is the next midnight, and stamps that end their interval can be moved back', async () => {
  const times = ['2024-03-01 23:00', '2024-03-01 24:00', '2024-03-02 01:00'];
  expect((await timesOf(times))[1]).toBe('2024-03-02T00:00:00Z');
  expect((await timesOf(times, { stamps: 'end' }))[1]).toBe('2024-03-01T23:00:00Z');
  expect((await read(readingsAt(...times), { stamps: 'end', step: '1d' })).series.a).toEqual([
    1.5, 3,
  ]);
});

describe('the order of a date', () => {
  test('is settled by a day above 12, however late it comes', async () => {
    expect((await timesOf(days(13, (day) => `03/${day}/2024`)))[0]).toBe('2024-03-01T00:00:00Z');
  });

  test("or by the series' regularity", async () => {
    const hours = days(3, (day) => [`${day}/04/2024 00:00`, `${day}/04/2024 12:00`]).flat();
    expect(await read(readingsAt(...hours))).toMatchObject({
      start: '2024-04-01T00:00:00Z',
      detected: { dateOrder: 'dmy' },
    });
    const months = [2022, 2023].flatMap((year) => days(12, (month) => `${month}/01/${year}`));
    expect(await timesOf(months)).toHaveLength(24);
  });

  test.each([[['03/04/2024 00:00', '03/04/2024 01:00']], [days(5, (part) => `01/${part}/2024`)]])(
    'or else is asked for',
    async (times) => {
      expect(await refusal(readingsAt(...times))).toMatch(/could be .*--date-order dmy/);
      expect((await read(readingsAt(...times), { dateOrder: 'mdy' })).detected.dateOrder).toBe(
        'mdy',
      );
    },
  );

  test('must hold for the whole file', async () => {
    expect(await refusal(readingsAt('13/01/2024', '14/01/2024', '01/15/2024'))).toMatch(
      /line 4: 01\/15\/2024/,
    );
  });
});

describe('the step', () => {
  const at = (...clocks) => readingsAt(...clocks.map((clock) => `2024-03-01 ${clock}`));

  test('takes in times that are a minute out, and counts them', async () => {
    const found = await read(at('16:59', '17:59', '19:00', '20:00'));
    expect(found).toMatchObject({
      start: '2024-03-01T17:00:00Z',
      series: { a: [1, 2, 3, 4] },
      counts: { moved: 2 },
    });
  });

  test('keeps readings that are all at 53 minutes past', async () => {
    expect((await read(at('00:53', '01:53', '02:53'))).start).toBe('2024-03-01T00:53:00Z');
  });

  test('sorts, averages and counts repeats, and leaves a gap for a missing day', async () => {
    const found = await read(
      readingsAt('2024-03-05', '2024-03-04', '2024-03-04', '2024-03-02', '2024-03-01'),
    );
    expect(found).toMatchObject({
      series: { a: [5, 4, null, 2.5, 1] },
      counts: { repeated: 1, sorted: 3 },
    });
  });

  test('collects irregular readings, and can be changed', async () => {
    const irregular = at('00:00:10', '00:02:41', '00:05:03', '00:07:35', '00:10:09', '00:12:30');
    expect(await read(irregular)).toMatchObject({
      stepSeconds: 300,
      series: { a: [1.5, 3.5, 5.5] },
    });
    expect((await read(irregular, { step: '10min', combine: 'sum' })).series.a).toEqual([10, 11]);
  });

  test('is not halved by one stray reading', async () => {
    const hours = Array.from({ length: 24 }, (_, hour) => `${hour}:00`);
    expect((await read(at(...hours, '10:30'))).stepSeconds).toBe(3600);
  });

  test.each([
    [['2023-12', '2024-01', '2024-03']],
    [['Dec 2023', 'Jan 2024', 'Mar 2024']],
    [['2023-12-31', '2024-01-31', '2024-03-31']],
    [['202312', '202401', '202403']],
  ])('is a calendar month for %j', async (times) => {
    expect(await timesOf(times)).toEqual(
      ['2023-12', '2024-01', '2024-02', '2024-03'].map((month) => `${month}-01T00:00:00Z`),
    );
  });

  test('may be a week or a year', async () => {
    expect(await read(readingsAt('2024-03-03', '2024-03-10', '2024-03-17'))).toMatchObject({
      start: '2024-03-03T00:00:00Z',
      stepSeconds: 604_800,
    });
    expect((await read('year,a,b\n2019,1,2\n2020,3,4\n2021,5,6\n')).times[2]).toBe(
      '2021-01-01T00:00:00Z',
    );
  });
});

test.each(['2024-02-30', '2024-13-01', '2024-03-02 25:00', '2024-03-02 1O:00', 'yesterday', ''])(
  '"%s" among times is reported with its line',
  async (time) => {
    expect(await refusal(readingsAt('2024-03-01', time, '2024-03-03'))).toContain('line 3');
  },
);

test('a mistyped first time is not taken for a heading', async () => {
  expect(await refusal(readingsAt('2O24-03-01', '2024-03-02', '2024-03-03'))).toContain('line 2');
});

describe('one mistyped year', () => {
  const withYear = (year) =>
    readingsAt(...days(20, (day) => `${day === '07' ? year : 2024}-03-${day} 10:00`));

  test.each(['2042', '2025', '2204', '1024', '0024'])(
    'is refused with its line: %s',
    async (year) => {
      expect(await refusal(withYear(year))).toMatch(/line 8: /);
    },
  );

  test('can be left out', async () => {
    expect(await read(withYear(2042), { until: '2024-03-20' })).toMatchObject({
      counts: { outsidePeriod: 1 },
      times: { length: 20 },
    });
  });

  test('is not seen in two campaigns a year apart', async () => {
    const times = [2023, 2024].flatMap((year) => days(5, (day) => `${year}-03-${day}`));
    expect(await timesOf(times)).toHaveLength(371);
  });
});

test.each([
  ['Data;Hora UTC;Estação;Valor', (hour) => `2024/03/25;${hour}00 UTC;A7;1`],
  ['지역;측정소코드;측정일시;PM10', (hour) => `서울;A7;20240325${hour};1`],
])('the hours under %s are read', async (headings, row) => {
  const { ids, start, stepSeconds } = await read([headings, ...days(3, row)].join('\n'));
  expect([ids, start, stepSeconds]).toEqual([['A7'], '2024-03-25T01:00:00Z', 3600]);
});
