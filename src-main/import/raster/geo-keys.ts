/** The coordinate system that a GeoTIFF's keys describe (OGC GeoTIFF 1.1), as PROJ or WKT. */
import type { GeoTIFFImage } from 'geotiff';
import type { ImportContext } from '../context.ts';
import { definitionOf } from '../places/crs.ts';

export type GeoKeys = NonNullable<ReturnType<GeoTIFFImage['getGeoKeys']>>;
type KeyName = keyof GeoKeys;

const USER_DEFINED = 32767;
const GEOGRAPHIC_MODEL = 2;
const METRES_IN_UNIT: Partial<Record<number, number>> = {
  9001: 1,
  9002: 0.3048,
  9003: 1200 / 3937,
  9036: 1000,
};

/** By ProjCoordTransGeoKey. */
const PROJECTIONS: Partial<Record<number, string>> = {
  1: 'tmerc',
  3: 'omerc +no_uoff',
  7: 'merc',
  8: 'lcc',
  9: 'lcc',
  10: 'laea',
  11: 'aea',
  12: 'aeqd',
  13: 'eqdc',
  14: 'stere',
  15: 'stere',
  16: 'sterea',
  17: 'eqc',
  18: 'cass',
  22: 'poly',
  23: 'robin',
  24: 'sinu',
  28: 'cea',
  9815: 'omerc',
};
const POLAR_STEREOGRAPHIC = 15;

/** The first of some keys that is there. Each projection has its own name for the same parameter. */
function numberIn(keys: GeoKeys, ...names: KeyName[]): number | undefined {
  return names.map((name): unknown => keys[name]).find((value) => typeof value === 'number');
}

function codeIn(keys: GeoKeys, name: KeyName): number | undefined {
  const code = numberIn(keys, name);
  return code && code !== USER_DEFINED ? code : undefined;
}

const metresInUnit = (keys: GeoKeys): number | undefined =>
  METRES_IN_UNIT[numberIn(keys, 'ProjLinearUnitsGeoKey') ?? 0] ??
  numberIn(keys, 'ProjLinearUnitSizeGeoKey');

const words = (parameters: Record<string, number | string | undefined>): string =>
  Object.entries(parameters)
    .flatMap(([name, value]) => (value === undefined ? [] : `+${name}=${value}`))
    .join(' ');

function datumIn(keys: GeoKeys, context: ImportContext): string | undefined {
  const datum = codeIn(keys, 'GeogGeodeticDatumGeoKey');
  // EPSG numbers a datum 2000 above its geographic system.
  const code = codeIn(keys, 'GeographicTypeGeoKey') ?? (datum && datum - 2000);
  const listed = code ? definitionOf(`EPSG:${code}`, context) : undefined;
  if (listed?.includes('+proj=longlat')) return listed.replace('+proj=longlat', '');
  const a = numberIn(keys, 'GeogSemiMajorAxisGeoKey');
  if (a === undefined) return undefined;
  const rf = numberIn(keys, 'GeogInvFlatteningGeoKey') || undefined;
  const shift: unknown = keys.GeogTOWGS84GeoKey;
  return words({
    a,
    rf,
    b: rf ? undefined : (numberIn(keys, 'GeogSemiMinorAxisGeoKey') ?? a),
    pm: numberIn(keys, 'GeogPrimeMeridianLongGeoKey') || undefined,
    towgs84: shift instanceof Float64Array ? shift.join() : undefined,
  });
}

function projectionIn(keys: GeoKeys): string | undefined {
  const [, hemisphere, zone] = /^16([01])([0-5]\d|60)$/.exec(String(keys.ProjectionGeoKey)) ?? [];
  if (zone) return `+proj=utm +zone=${Number(zone)}${hemisphere === '1' ? ' +south' : ''}`;
  const method = numberIn(keys, 'ProjCoordTransGeoKey') ?? 0;
  const name = PROJECTIONS[method];
  if (!name) return undefined;
  const angle = (...names: KeyName[]): number => numberIn(keys, ...names) ?? 0;
  const metres = (...names: KeyName[]): number => angle(...names) * (metresInUnit(keys) ?? 1);
  const lat = angle('ProjNatOriginLatGeoKey', 'ProjFalseOriginLatGeoKey', 'ProjCenterLatGeoKey');
  const lon = angle(
    'ProjStraightVertPoleLongGeoKey',
    'ProjNatOriginLongGeoKey',
    'ProjFalseOriginLongGeoKey',
    'ProjCenterLongGeoKey',
  );
  const parallel = numberIn(keys, 'ProjStdParallel1GeoKey');
  const isPolar = method === POLAR_STEREOGRAPHIC;
  return words({
    proj: name,
    lat_0: isPolar ? 90 * Math.sign(lat) : lat,
    lon_0: lon,
    ...(['lcc', 'aea', 'eqdc'].includes(name)
      ? { lat_1: parallel ?? lat, lat_2: numberIn(keys, 'ProjStdParallel2GeoKey') }
      : { lat_ts: isPolar ? lat : parallel }),
    ...(name.startsWith('omerc') && {
      lonc: lon,
      alpha: angle('ProjAzimuthAngleGeoKey'),
      gamma: angle('ProjRectifiedGridAngleGeoKey', 'ProjAzimuthAngleGeoKey'),
    }),
    k_0: numberIn(keys, 'ProjScaleAtNatOriginGeoKey', 'ProjScaleAtCenterGeoKey'),
    x_0: metres(
      'ProjFalseEastingGeoKey',
      'ProjFalseOriginEastingGeoKey',
      'ProjCenterEastingGeoKey',
    ),
    y_0: metres(
      'ProjFalseNorthingGeoKey',
      'ProjFalseOriginNorthingGeoKey',
      'ProjCenterNorthingGeoKey',
    ),
  });
}

/** ArcGIS, and GDAL where the keys fall short, write the whole system into a citation. */
function citedIn(keys: GeoKeys): string | undefined {
  return [keys.PCSCitationGeoKey, keys.GTCitationGeoKey, keys.GeogCitationGeoKey]
    .map((citation) => /ESRI PE String = (\w+\[.*\])/s.exec(String(citation))?.[1])
    .find(Boolean);
}

/** Undefined where the keys name no system, or one that is not known. */
export function systemIn(keys: GeoKeys, context: ImportContext): string | undefined {
  const datum = (): string | undefined => datumIn(keys, context);
  const code = codeIn(keys, 'ProjectedCSTypeGeoKey');
  const own = projectionIn(keys);
  const isProjected = keys.ProjectedCSTypeGeoKey !== undefined || own !== undefined;
  if (keys.GTModelTypeGeoKey === GEOGRAPHIC_MODEL || (!keys.GTModelTypeGeoKey && !isProjected))
    return datum()?.replace(/^/, '+proj=longlat ') ?? citedIn(keys);
  const listed = code ? definitionOf(`EPSG:${code}`, context) : undefined;
  const cited = citedIn(keys);
  // Keys cannot say that Web Mercator takes the ellipsoid for a sphere.
  if (!listed && cited?.includes('Auxiliary_Sphere')) return cited;
  const definition = listed ?? (own && datum()?.replace(/^/, `${own} `));
  const unit = metresInUnit(keys);
  if (!definition || unit === undefined) return definition ?? cited;
  return `${definition.replace(/\+(units|to_meter)=\S+/g, '')} +to_meter=${unit}`;
}
