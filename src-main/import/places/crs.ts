import type proj4 from 'proj4';
import type { FaultLocation } from '../../../src-shared/domain/errors.ts';
import { requireModule } from '../../system/installation.ts';
import type { ImportContext } from '../context.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import { withUsableShift } from './datum-shifts.ts';

export type PlanePoint = [east: number, north: number];
type Projection = (point: PlanePoint, at: FaultLocation) => PlanePoint;

/** It is not converted: through radians, a point on a pixel's edge would leave it. */
const IS_WGS84 = /^\+proj=longlat +\+datum=WGS84 \+no_defs/;

export function definitionOf(crs: string, { findings }: ImportContext): string | undefined {
  if (/^\+proj|\[/.test(crs)) return crs;
  const code = /CRS:?84$|^WGS ?84$/i.test(crs)
    ? '4326'
    : /^(?:.*EPSG\W+(?:[\d.]+[:/])?)?(\d+)$/i.exec(crs.trim())?.[1];
  const index: Partial<Record<string, { proj4: string | null }>> =
    requireModule('epsg-index/all.json');
  const listed = index[code ?? '']?.proj4;
  const warning = `The datum of ${crs} is not corrected for, so positions may be up to about 200 m off.`;
  return listed ? withUsableShift(listed, () => findings.warn(warning)) : undefined;
}

/** Between a system and WGS 84. A point that one of them cannot hold comes out as NaN. */
interface Converter {
  toDegrees(point: PlanePoint): PlanePoint;
  fromDegrees(point: PlanePoint): PlanePoint;
}

const orNowhere =
  (convert: (point: PlanePoint) => PlanePoint) =>
  (point: PlanePoint): PlanePoint => {
    try {
      return convert(point) ?? [NaN, NaN];
    } catch {
      return [NaN, NaN];
    }
  };

/**
 * Undefined for an unknown system. Most imports need neither the library nor the 8 MB of
 * definitions, so both load only here.
 */
export function converterOf(crs: string, context: ImportContext): Converter | undefined {
  if (IS_WGS84.test(crs)) return { toDegrees: (point) => point, fromDegrees: (point) => point };
  try {
    const convert: typeof proj4 = requireModule('proj4');
    const { forward, inverse } = convert(definitionOf(crs, context) ?? 'unknown', 'EPSG:4326');
    return { toDegrees: orNowhere(forward), fromDegrees: orNowhere(inverse) };
  } catch {
    return undefined;
  }
}

function newProjection(crs: string, context: ImportContext): Projection {
  const converter = converterOf(crs, context);
  if (!converter) {
    throw new SettingNeeded(
      `${quoted(crs)} is not a known coordinate system.`,
      'Give --crs an EPSG code, as in EPSG:25830.',
      { setting: 'crs' },
    );
  }
  return (point, at) => {
    const [lon, lat] = converter.toDegrees(point);
    if (Number.isFinite(lon) && Number.isFinite(lat)) return [lon, lat];
    throw new SettingNeeded(
      `${point.join(', ')} lies outside the coordinate system ${quoted(crs)}.`,
      'Check --crs, and that the easting comes first.',
      { setting: 'crs', at },
    );
  };
}

const projections = new WeakMap<ImportContext['findings'], Map<string, Projection>>();

/** From a system, given as an EPSG code, WKT or a PROJ string, to WGS 84 longitude and latitude. */
export function projectionOf(crs: string, context: ImportContext): Projection {
  const known = projections.get(context.findings) ?? new Map<string, Projection>();
  const projection = known.get(crs) ?? newProjection(crs, context);
  projections.set(context.findings, known.set(crs, projection));
  return projection;
}
