import { keyOf, splitUnit, wordsOf } from './headings.ts';

/** What headings mean, in the languages that exports mostly come in. Words are as `wordsOf` gives them. */

export type HeadingTest = (heading: string) => boolean;

const setOf = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

const UNSPACED = /^[\p{sc=Han}\p{sc=Hangul}]{2,}$/u;

/** Some word of the heading is one of these. Chinese, Japanese and Korean join their words. */
function mentions(words: string): HeadingTest {
  const known = setOf(words);
  const joinable = [...known].filter((word) => UNSPACED.test(word));
  return (heading) =>
    wordsOf(heading).some((word) => known.has(word)) ||
    known.has(keyOf(heading)) ||
    joinable.some((word) => heading.normalize().includes(word));
}

/** The heading, without its unit, has one of these words and otherwise only fillers. */
function means(words: string, fillers: string = ''): HeadingTest {
  const [known, allowed] = [setOf(words), setOf(`${words} ${fillers} of the de del du di la`)];
  return (heading) => {
    const { name } = splitUnit(heading);
    const own = wordsOf(name);
    const isMeant = own.some((word) => known.has(word)) && own.every((word) => allowed.has(word));
    return isMeant || known.has(keyOf(name));
  };
}

const CLOCKS = 'local utc gmt lst ending beginning end start begin obs';

export const TIME_PARTS = {
  year: means('year yr yyyy yy ano anio anno jahr annee jaar rok 年', CLOCKS),
  month: means('month mo mon mm mes mese monat mois maand 月', CLOCKS),
  dayOfYear: means('doy dayofyear julianday jday yday'),
  day: means('day dd dy dia tag jour giorno dag dayofmonth mday mdate 日', CLOCKS),
  hour: means('hour hr hh he hhmm hrmn hora stunde heure ora uur hourofday 时 小时', CLOCKS),
  minute: means('minute minutes min mi mn minuto 分', CLOCKS),
  second: means('second sec ss 秒', CLOCKS),
};

export const isTime = mentions(`time times date datetime timestamp stamp ts epoch unix utc dt period
  datum zeit uhrzeit zeitstempel zeitpunkt fecha fechahora horodatage dateheure tijd czas yyyymmdd
  yyyymm yyyymmddhh aaaammjj aaaammjjhh localtime obstime unixtime 时间 日期 時間 日時 時刻 일시 날짜 дата время`);
export const isIncidentalTime = mentions(`change changed modified updated created inserted received
  published retrieved end ende to until fin bis stop`);

const PERIODS = `date dates datum time datetime timestamp dt year jahr fecha data valid validity effective
  active operational operation operating period gultig gueltig validite in on at utc local station site
  sensor location position measurement monitoring sampling observation activity service`;
export const isPeriodStart = means(
  `from since start started starts begin began beginning first open opened opening installed installation
  established commissioned deployed deployment moved move relocated relocation startdate begindate fromdate
  datefrom validfrom starttime datestart von ab seit beginn anfang vondatum desde inicio alta debut depuis
  ouverture inizio dal van vanaf begindatum startdatum`,
  PERIODS,
);
export const isPeriodEnd = means(
  `to until till through thru end ended ends ending last stop stopped close closed closing closure removed removal
  decommissioned retired enddate todate dateto validto validuntil endtime dateend bis ende bisdatum hasta fin
  baja fermeture fine al tot einddatum enddatum`,
  PERIODS,
);
export const isBareDate = means('date datum fecha effective', 'valid');
export const isZone = means('tz timezone zeitzone utcoffset', 'cd code');
export const isCounter = means(
  'index idx step timestep t row unnamed n no nr record recno scan seq',
  '0 time number',
);
export const isCalendarNote = means(
  'weekday dow dayofweek week weekend holiday quarter season wochentag',
);

const THINGS = `station stations stationsname site sensor detector monitor device node location loc logger
  meter gauge counter plant well buoy point segment link stn sta estacion estacao stazione poste
  messstelle standort capteur target candidate place 站点 测站 測站 測定局 측정소`;
const CODES =
  'id ids code codigo cod codice kod number num numer no nr key identifier ref serial uid 编码 编号 代码 番号 코드';
const BARE_IDS = `id ids identifier code codigo stationid siteid sensorid deviceid locationid detid staid
  stid stationcode sitecode stationsid stationsnummer puntomuestreo samplingpoint 站点 监测点 站号 站点编号 监测点编码`;

const COMPOUND_ID =
  /^(station|site|sensor|device|messstelle|meetpunt|pegel|zahlstelle)[sn]?(id|code|nr|no|nummer|number|kennung|kennziffer)$/;
const isCode = mentions(CODES);
const isBareId = means(BARE_IDS);
const isThing = means(
  THINGS,
  `${CODES} name nombre nom nome label index air quality monitoring local`,
);
const mentionsThing = mentions(THINGS);
export const isName = means(
  'name nombre nom nome naam label title stationsname bezeichnung 名称 站名',
  THINGS,
);

/** How surely a column names sensors: 3 for "station id", 2 for "site", 1 for "name", or 0. */
export function idRank(heading: string): number {
  if (COMPOUND_ID.test(keyOf(heading))) return 3;
  if (
    mentionsThing(heading) &&
    isCode(heading) &&
    !/\d/.test(heading) &&
    wordsOf(heading).length <= 5
  ) {
    return isThing(heading) || isCode(wordsOf(heading).at(-1) ?? '') ? 3 : 0;
  }
  if (isBareId(heading)) return mentionsThing(heading) || wordsOf(heading).length > 1 ? 3 : 2;
  if (isName(heading)) return 1;
  return isThing(heading) ? 2 : 0;
}

/** Codes within which a site's number is counted. */
export const isRegion = means(
  'state county province provincia municipio municipality district region',
  CODES,
);

export const isLatitude = mentions(
  'lat latitude latitud  latitudine breite breitengrad geobreite 纬度 緯度 위도 широта',
);
export const isLongitude =
  mentions(`lon long lng longitude longitud longitudine lange laenge langengrad
  geolaenge 经度 経度 經度 경도 долгота`);
const AXES =
  'coord coords coordinate coordenada koordinate utm point pos position m etrs89 wgs84 gps lambert l93 rd os osgb bng grid ref reference';
export const isNorthing = means(
  'y northing northings north hochwert nordwert ycoord utmy utmn',
  `${AXES} ${THINGS}`,
);
export const isEasting = means(
  'x easting eastings east rechtswert ostwert xcoord utmx utme',
  `${AXES} ${THINGS}`,
);

export const POSITION_HEADINGS = [
  { isNorth: isLatitude, isEast: isLongitude, areDegrees: true },
  { isNorth: isNorthing, isEast: isEasting, areDegrees: false },
];

export const isVariableName = means(
  `variable var parameter param parametro pollutant polluant contaminante magnitud species specie
  component komponente element metric indicator measure phenomenon quantity type formula messgroesse messgrosse inquinante schadstoff poluente`,
  'name code desc description id air aqs data value measurement',
);
export const isValue = means(
  `value values val reading readings measurement measure observation obs result concentration conc valor
  valore valeur wert messwert waarde arithmeticmean 值 数值`,
  'sample measured observed raw data numeric mean brute',
);
export const isUnitName = means(
  'unit units uom einheit unidad unidades unite unita 单位',
  'measure measurement name mesure',
);
export const isFlag =
  mentions(`flag flags status qc qa qaqc qn qf quality qualifier valid validity validated
  validation validez validite verification qualitat qualitaet attributes`);
export const isValidity = mentions('valid isvalid validity validated validez validite valido v ok');
export const isSummary = means(
  'total totals subtotal sum summe mean average avg min max minimum maximum median count std mittelwert media promedio moyenne',
  'grand daily monthly all row',
);

/** Numbers that describe a reading or its site, and are not readings. */
export const isDescriptor =
  mentions(`${CODES} poc fips index elevation altitude alt elev height hoehe
  obs complete completeness coverage capture observed points samples duration interval method
  state county district provincia municipio zip year month day hour capacity`);

const QUANTITIES = setOf(`pm pm1 pm25 pm10 no2 nox o3 so2 co co2 nh3 voc tvoc ozone nitrogen dioxide
  sulphur sulfur monoxide particulate aqi temp temperature temperatur temperatura tmax tmin tavg tt
  humidity humid rh rf feuchte humedad dewpoint pressure rain rainfall precip precipitation prcp snow
  wind ws wd wspd wdir speed flow volume occupancy count power energy load radiation irradiance ghi noise laeq
  level discharge moisture voltage battery lane`);

export function quantitiesIn(heading: string): string[] {
  return wordsOf(heading).filter((word) => QUANTITIES.has(word));
}

export const namesQuantity: HeadingTest = (heading) => quantitiesIn(heading).length > 0;
