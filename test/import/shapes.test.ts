import { describe, expect, test } from 'vitest';
import { lines, read, refusal } from './support.ts';

const SERIES = { A1: [1.5, 2.5, 3.5], B2: [10, 20, 30] };
const [T0, T1, T2] = ['2024-03-01 00:00', '2024-03-01 01:00', '2024-03-01 02:00'];
const rows = (rowAt) =>
  [T0, T1, T2].map((time, at) => rowAt(time, SERIES.A1[at], SERIES.B2[at], at)).join('\n');
const ofSensor = (id, rowAt) => rows((time, a, b, at) => rowAt(time, id === 'A1' ? a : b, at));
const bySensor = (rowAt) =>
  ['A1', 'B2']
    .map((id) => ofSensor(id, (time, value, at) => rowAt(id, time, value, at)))
    .join('\n');
const filesOf = (nameOf, contentOf) =>
  Object.fromEntries(['A1', 'B2'].map((id) => [nameOf(id), contentOf(id)]));
const wide = rows((time, a, b) => `${time},${a},${b}`);
const STATIONS = 'id,lat,lon\nA1,50,8\nB2,50.1,8.1\n';

const SHAPES = {
  wide: [`time,A1,B2\n${wide}`],
  'wide, with no heading over the times': [`,A1,B2\n${wide}`],
  'wide, with the times last': [`A1,B2,when\n${rows((time, a, b) => `${a},${b},${time}`)}`],
  'wide, with row numbers': [`,time,A1,B2\n${rows((time, a, b, at) => `${at},${time},${a},${b}`)}`],
  'wide, with a column named id that counts rows': [
    `id,time,A1,B2\n${rows((time, a, b, at) => `${at + 71},${time},${a},${b}`)}`,
  ],
  "wide, with R's row names": [
    `"time" "A1" "B2"\n${rows((time, a, b, at) => `"${at + 1}" "${time}" ${a} ${b}`)}`,
  ],
  'wide, with helper columns': [
    `time,hour,weekday,A1,B2,Average,Remarks\n${rows((time, a, b, at) => `${time},${at},Fri,${a},${b},9,${at ? '' : 'windy'}`)}`,
  ],
  'wide, with a start and an end': [
    `Start date;End date;A1;B2\n${rows((time, a, b, at) => `${time};2024-03-01 0${at + 1}:00;${a};${b}`)}`,
  ],
  'wide, with units in the headings': [`time,A1 (µg/m³),B2 (µg/m³)\n${wide}`],
  'wide, with a flag for each sensor': [
    `time,A1,A1_flag,B2,B2_flag\n${rows((time, a, b) => `${time},${a},0,${b},0`)}`,
  ],
  'wide, with the variable in each heading': [
    `time,A1_pm2.5,A1_no2,B2_pm2.5,B2_no2\n${rows((time, a, b) => `${time},${a},0,${b},0`)}`,
    { variable: 'PM2.5' },
  ],
  'wide, with sensors above variables': [
    `,A1,,B2,\ntime,NO2,O3,NO2,O3\n${rows((time, a, b) => `${time},0,${a},0,${b}`)}`,
    { variable: 'O3' },
  ],
  'wide, with variables above sensors': [
    `,speed,speed,flow,flow\nsensor,A1,B2,A1,B2\ntime,,,,\n${rows((time, a, b) => `${time},${a},${b},0,0`)}`,
    { variable: 'speed' },
  ],
  'wide, with facts above each column': [
    `Site Name,,A1,,B2\nLatitude,,50,,50.1\nLongitude,,8,,8.1\nDate,Time,Ozone,Status,Ozone,Status\n${rows((time, a, b) => `${time.replace(' ', ',')},${a},V,${b},V`)}`,
  ],
  'wide, with positions under the headings': [`id,A1,B2\nlat,50,50.1\nlon,8,8.1\n${wide}`],
  'wide, without headings': [wide, { stations: STATIONS }],
  'wide, a file a period': [
    { 'a.csv': `time,A1,B2\n${T0},1.5,10`, 'b.csv': `time,B2,A1\n${T1},20,2.5\n${T2},30,3.5` },
  ],
  'wide, a file a variable': [
    { 'no2.csv': `time,A1,B2\n${wide}`, 'o3.csv': `time,A1,B2\n${rows((time) => `${time},0,0`)}` },
    { variable: 'no2' },
  ],
  'wide, files joined end to end': [
    `time,A1,B2\n${T0},1.5,10\ntime,A1,B2\n${T1},2.5,20\n${T2},3.5,30`,
  ],
  long: [`time,id,value\n${bySensor((id, time, value) => `${time},${id},${value}`)}`],
  'long, with headings in another language': [
    `Mittauspaikka;Aika;Arvo\n${bySensor((id, time, value) => `${id};${time};${value}`)}`,
  ],
  'long, without headings': [bySensor((id, time, value) => `${id},${time},${value}`)],
  'long, with variables as columns': [
    `site,date,pm10,no2\n${bySensor((id, time, value) => `${id},${time},7,${value}`)}`,
    { variable: 'NO2' },
  ],
  'long, with variables as rows': [
    `location_id,sensors_id,location,datetime,lat,lon,parameter,units,value\n${bySensor((id, time, value) => `${id},1${id},Town,${time}Z,50,8,pm25,µg/m³,${value}\n${id},2${id},Town,${time}Z,50,8,o3,ppm,0`)}`,
    { variable: 'PM2.5' },
  ],
  'long, with local and universal times': [
    `Site,Parameter Name,Date Local,Time Local,Date GMT,Time GMT,Sample Measurement,MDL,Qualifier,Date of Last Change\n${bySensor((id, time, value, at) => `${id},Ozone,2024-02-29,${19 + at}:00,${time.replace(' ', ',')},${value},0.005,,2024-06-01`)}`,
  ],
  'long, with a code and a name': [
    `Station name,Station code,Date,Level\n${bySensor((id, time, value) => `Bridge ${id},${id},${time},${value}`)}`,
  ],
  'long, with a validity': [
    `Samplingpoint,Pollutant,Start,End,Value,Unit,AggType,Validity,Verification,ResultTime,DataCapture\n${bySensor((id, time, value, at) => `${id},8,${time},2024-03-01 0${at + 1}:00,${value},ug.m-3,hour,1,3,2024-04-01 09:12,100`)}`,
  ],
  'long, with comments and a line of formats': [
    `# Data retrieved 2024-04-01 10:00\n#\nagency_cd\tsite_no\tdatetime\ttz_cd\t69_00060\t69_00060_cd\n5s\t15s\t20d\t6s\t14n\t10s\n${bySensor((id, time, value) => `GS\t${id}\t${time}\tUTC\t${value}\tP`)}`,
  ],
  'a file a sensor, named by the file': [
    filesOf(
      (id) => `${id}.csv`,
      (id) => `time,value\n${ofSensor(id, (time, value) => `${time},${value}`)}`,
    ),
  ],
  'a file a sensor, named by a part of the file': [
    filesOf(
      (id) => `export_${id}_2024-03-01.csv`,
      (id) => `time,temp,rh\n${ofSensor(id, (time, value) => `${time},${value},50`)}`,
    ),
    { variable: 'temp' },
  ],
  'a file a sensor, with headings that mean nothing to us': [
    filesOf(
      (id) => `${id}.csv`,
      (id) => `time,foo,bar\n${ofSensor(id, (time, value) => `${time},${value},50`)}`,
    ),
    { variable: 'foo' },
  ],
  'a file a sensor, named by its folder': [
    filesOf(
      (id) => `${id}/data.csv`,
      (id) => `time,value\n${ofSensor(id, (time, value) => `${time},${value}`)}`,
    ),
  ],
  'a file a sensor, named by its heading': [
    filesOf(
      (id) => `export${id.length + id.charCodeAt(0)}.csv`,
      (id) => `time,${id}\n${ofSensor(id, (time, value) => `${time},${value}`)}`,
    ),
  ],
  'a file a sensor, named above the headings': [
    filesOf(
      (id) => `${id.charCodeAt(0)}.csv`,
      (id) =>
        `# Station ID: ${id}\n# Latitude: 50\n# Longitude: 8\ntime,level\n${ofSensor(id, (time, value) => `${time},${value}`)}`,
    ),
  ],
  'a file a sensor, without headings': [
    filesOf(
      (id) => `${id}.txt`,
      (id) => ofSensor(id, (time, value) => `${time},${value}`),
    ),
  ],
  'a file a sensor, aligned, with the time in parts': [
    filesOf(
      (id) => `${id}.txt`,
      (id) =>
        `#YY  MM DD hh mm WDIR WSPD\n#yr  mo dy hr mn degT m/s\n${ofSensor(id, (_, value, at) => `2024 03 01 0${at} 00  120 ${String(value).padStart(4)}`)}`,
    ),
    { variable: 'WSPD' },
  ],
  'a file a sensor, from a logger': [
    filesOf(
      (id) => `${id}.dat`,
      (id) =>
        `"TOA5","Mast","CR1000","1234"\n"TIMESTAMP","RECORD","BattV","AirTC"\n"TS","RN","Volts","Deg C"\n"","","Smp","Avg"\n${ofSensor(id, (time, value, at) => `"${time}:00",${at},12.5,${value}`)}`,
    ),
    { variable: 'AirTC' },
  ],
  'hours as columns, headed by clock times': [
    'station,date,00:00,01:00,02:00\nA1,2024-03-01,1.5,2.5,3.5\nB2,2024-03-01,10,20,30',
  ],
  'a row a sensor': [`sensor,lat,lon,${T0},${T1},${T2}\nA1,50,8,1.5,2.5,3.5\nB2,50.1,8.1,10,20,30`],
  'wide, from a logger that counts its records': [
    `TIMESTAMP,RECORD,A1,B2\n${rows((time, a, b, at) => `${time},${at + 40},${a},${b}`)}`,
  ],
  'long, with guarded clock times and compound headings': [
    `Stationsname;Stationscode;Datum;Uhrzeit;Messwert\n${bySensor((id, time, value) => `Nord ${id};${id};01.03.2024;'${time.slice(11)}';${value}`)}`,
  ],
  'a file a sensor, under small tables about it': [
    filesOf(
      (id) => `${id.charCodeAt(0)}.csv`,
      (id) =>
        `Town;Station number;Latitude;Longitude;Opened\nLund;${id};55.7;13.2;1997-06-01\nDatum;Level\n${ofSensor(id, (time, value) => `${time};${value}`)}`,
    ),
  ],
  'wide, in downloads that overlap': [
    { 'a.csv': `time,A1,B2\n${T1},2.5,20\n${T2},3.5,30`, 'b.csv': `time,A1,B2\n${wide}` },
  ],
  'no times': ['A1,B2\n1.5,10\n2.5,20\n3.5,30', { start: T0, step: '1h' }],
  'no times and no headings': [
    '1.5,10\n2.5,20\n3.5,30',
    { start: T0, step: '1h', stations: STATIONS },
  ],
  'numbered steps': [
    `step,sensor,value\n${bySensor((id, _, value, at) => `${at + 1},${id},${value}`)}`,
    { start: T0, step: '1h' },
  ],
  'the date only once': ['Date,Time,A1,B2\n2024-03-01,00:00,1.5,10\n,01:00,2.5,20\n,02:00,3.5,30'],
  'JSON records': [
    JSON.stringify({
      meta: {},
      results: [T0, T1, T2].flatMap((time, at) =>
        ['A1', 'B2'].map((id) => ({ id, date: { utc: time }, value: SERIES[id][at] })),
      ),
    }),
  ],
};

test.each(Object.entries(SHAPES))(
  'reads the same network from: %s',
  async (_, [files, settings]) => {
    const { series, start, stepSeconds } = await read(files, settings);
    expect({ series, start, stepSeconds }).toEqual({
      series: SERIES,
      start: '2024-03-01T00:00:00Z',
      stepSeconds: 3600,
    });
  },
);

test.each([
  'wide, with facts above each column',
  'wide, with positions under the headings',
  'a row a sensor',
])('finds the positions in: %s', async (shape) => {
  expect((await read(...SHAPES[shape])).positions).toEqual({ A1: [50, 8], B2: [50.1, 8.1] });
});

const range = (count, from = 1) => Array.from({ length: count }, (_, at) => at + from);

describe('parts of a period as columns', () => {
  test('hours 1 to 24 end at the next midnight, and an invalid flag drops its reading', async () => {
    const headings = range(24).map((hour) => `H${hour};V${hour}`);
    const cells = range(24).map((hour) => `${hour},5;${hour === 3 ? 'N' : 'V'}`);
    const found = await read(
      `ESTACION;ANO;MES;DIA;${headings.join(';')}\n4;2024;3;1;${cells.join(';')}\n`,
    );
    expect([found.start, found.times.at(-1)]).toEqual([
      '2024-03-01T01:00:00Z',
      '2024-03-02T00:00:00Z',
    ]);
    expect(found.series[4].slice(0, 4)).toEqual([1.5, 2.5, null, 4.5]);
    expect(found.counts.flagged).toBe(1);
  });

  test('days of the month skip those that it lacks', async () => {
    const february = range(31).map((day) => (day > 29 ? '' : day));
    const found = await read(
      `station,year,month,${range(31).map((day) => `D${day}`)}\nA,2024,2,${february}\nA,2024,3,${range(31, 30)}\n`,
    );
    expect(found.series.A).toEqual(range(60));
  });

  test('months of the year make a monthly series', async () => {
    const found = await read(
      `Station,Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec,Annual\nA,2022,${range(12)},78\nA,2023,${range(12, 13)},222\n`,
    );
    expect(found.series.A).toEqual(range(24));
    expect(found.times[13]).toBe('2023-02-01T00:00:00Z');
  });

  test('24 sensors that are numbered from 1 are not hours', async () => {
    const found = await read(
      `date,${range(24)}\n2024-03-01,${range(24)}\n2024-03-02,${range(24)}\n`,
    );
    expect([found.ids.length, found.times.length]).toEqual([24, 2]);
  });
});

describe('variables', () => {
  test.each([
    'long, with variables as columns',
    'long, with variables as rows',
    'wide, with sensors above variables',
    'wide, a file a variable',
    'a file a sensor, named by a part of the file',
  ])('are listed where none is chosen: %s', async (shape) => {
    const [files, { variable }] = SHAPES[shape];
    expect((await refusal(files)).replace('.', '')).toMatch(
      new RegExp(`--variable: .*"${variable.replace('.', '')}"`, 'i'),
    );
  });

  test('an unknown one is refused with those that there are', async () => {
    expect(
      await refusal(SHAPES['long, with variables as columns'][0], { variable: 'SO2' }),
    ).toMatch(/no variable "SO2".*"pm10" and "no2"/);
  });

  test('the setting names the variable of a wide table', async () => {
    expect(await read(`time,A1 (ppb),B2 (ppb)\n${wide}`, { variable: 'Ozone' })).toMatchObject({
      variable: 'Ozone',
      unit: 'ppb',
    });
  });
});

describe('ids', () => {
  test('keep the order of the columns, and their zeros', async () => {
    expect((await read(`time,010,002,10\n${T0},1,2,3\n`)).ids).toEqual(['010', '002', '10']);
  });

  test('are joined from the region codes that they count within', async () => {
    const found = await read(
      `State Code,County Code,Site Num,Date,Value\n06,001,0007,2024-03-01,1\n06,013,0007,2024-03-01,2\n`,
    );
    expect(found.series).toEqual({ '06-001-0007': [1], '06-013-0007': [2] });
  });

  test('are the positions, where there are no others', async () => {
    const found = await read(`time,lat,lon,pm\n${T0},52.5,13.3,1\n${T0},52.6,-13.3,2\n`);
    expect(found.series).toEqual({ '52.5, 13.3': [1], '52.6, -13.3': [2] });
  });

  test('may be points of the compass, in any number of files', async () => {
    const found = await read({
      'a.csv': `time,North,East\n${T0},1,2\n${T1},3,4`,
      'b.csv': `time,North,East\n${T2},5,6`,
    });
    expect(found.series).toEqual({ North: [1, 3, 5], East: [2, 4, 6] });
  });

  test('may head a table without times', async () => {
    const found = await read('773869,767541\n64.4,67.6\n62.7,68.6\n', { start: T0, step: '5min' });
    expect(found.series).toEqual({ 773869: [64.4, 62.7], 767541: [67.6, 68.6] });
  });

  test('that head two columns are refused', async () => {
    expect(await refusal(`time,A1,A1\n${wide}`)).toMatch(/Two columns are headed "A1"/);
  });

  test('a position and a capacity are taken from the name of a file', async () => {
    const found = await read(
      { 'Actual_34.05_-86.05_2006_DPV_36MW_5_Min.csv': `LocalTime,Power(MW)\n${T0},1` },
      { capacity: 'capacity_mw' },
    );
    expect(found.sensors).toMatchObject([{ position: { lat: 34.05, lon: -86.05 }, capacity: 36 }]);
  });
});

describe('quality flags', () => {
  const flagged = lines`
    Status: V=Verified N=Not Verified S=Suspect
    time,site,value,status
    2024-03-01,A,1,V
    2024-03-02,A,2,N
    2024-03-03,A,3,S
    2024-03-04,A,4,invalid`;

  test('drop a reading only where their meaning is plain', async () => {
    expect((await read(flagged)).series.A).toEqual([1, 2, null, null]);
  });

  test('may be several for one reading', async () => {
    const found = await read(
      'site,time,value,unit,Validity,Verification\nA,2024-03-01,1,ppb,1,0\nA,2024-03-02,500,ppb,-1,3\n',
    );
    expect(found.series.A).toEqual([1, null]);
  });

  test('can be listed', async () => {
    expect((await read(flagged, { dropFlags: ['n'] })).series.A).toEqual([1, null, 3, 4]);
  });
});

test('every guess about the columns can be overruled', async () => {
  const found = await read('x,x,x,x,x\np,q,r,s,t\n7,1,2024-03-01,5,0\n8,1,2024-03-01,6,1\n', {
    headerLine: 2,
    timeColumns: ['r'],
    idColumn: 'p+2',
    valueColumn: 's',
    flagColumn: 't',
    dropFlags: ['1'],
  });
  expect(found.series).toEqual({ '7-1': [5], '8-1': [null] });
  expect(
    (await read(`time,temp,rain\n${wide}`, { layout: 'wide', ignoreColumns: ['rain'] })).ids,
  ).toEqual(['temp']);
});

test('a series without times asks for a start and a step', async () => {
  expect(await refusal('A1,B2\n1.5,10\n2.5,20\n')).toMatch(/--start .* --step/);
});
