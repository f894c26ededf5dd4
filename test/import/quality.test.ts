import { expect, test } from 'vitest';
import { read, refusal } from './support.ts';

const STATIONS = 'id,lat,lon\na,50,8\nb,50.1,8\nc,50,8.1';
const varied = (hour) => 20 + (hour % 7);

/** Five days of hourly readings, in which `b` reads what it is told. */
async function warningsWhere(b, others = varied) {
  const rows = Array.from(
    { length: 120 },
    (_, hour) =>
      `${new Date(Date.UTC(2024, 2, 1, hour)).toISOString()},${others(hour)},${b(hour)},${others(hour + 1)}`,
  );
  return (await read(`time,a,b,c\n${rows.join('\n')}`, { stations: STATIONS })).warnings;
}

test('sound readings raise no warning', async () => {
  expect(await warningsWhere(varied)).toBe('');
});

test('a sensor that is stuck for days is named, and one steady for hours is not', async () => {
  expect(await warningsWhere((hour) => (hour < 72 ? 23 : varied(hour)))).toMatch(
    /^Stuck on one value: "b" \(23.0 for 3 days\)\.$/,
  );
  expect(await warningsWhere((hour) => (hour < 10 ? 23 : varied(hour)))).toBe('');
});

test('dry days do not make a rain gauge stuck', async () => {
  const rain = (hour) => (hour > 100 ? hour % 3 : 0);
  expect(await warningsWhere(rain, rain)).toBe('');
});

test('an outlier is named with its time', async () => {
  expect(await warningsWhere((hour) => (hour === 30 ? 9999 : varied(hour)))).toMatch(
    /^1 outlier .*"b".*9,999 on 2024-03-02T06:00:00Z/,
  );
});

test('silent and sparse sensors are named, and empty steps counted', async () => {
  expect(await warningsWhere(() => '')).toBe('No readings at all from "b".');
  expect(await warningsWhere((hour) => (hour % 3 ? '' : varied(hour)))).toMatch(
    /More than half .* "b"/,
  );
  const paused = (hour) => (hour >= 10 && hour <= 13 ? '' : varied(hour));
  expect(await warningsWhere(paused, paused)).toMatch(/^At 3 steps/);
});

test('readings that pile up on one sensor and time are a warning', async () => {
  expect(
    (await read('time,value\n2024-03-01,1\n2024-03-01,2\n2024-03-02,3\n2024-03-02,4')).warnings,
  ).toContain('--id-column');
});

test('and are refused where most do, unless the user says how to merge them', async () => {
  const lanes = Array.from({ length: 24 }, (_, at) => `2024-03-0${1 + (at % 2)},${at}`);
  const content = `time,value\n${lanes.join('\n')}`;
  expect(await refusal(content)).toMatch(/22 readings of 24 differ.*--combine/);
  expect((await read(content, { combine: 'sum' })).series.readings).toEqual([132, 144]);
});
