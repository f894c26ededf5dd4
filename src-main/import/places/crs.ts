import type proj4 from 'proj4';
import type { FaultLocation } from '../../../src-shared/domain/errors.ts';
import { requireModule } from '../../system/installation.ts';
import type { ImportContext } from '../context.ts';
import { quoted, SettingNeeded } from '../faults.ts';

type Point = [east: number, north: number];
type Projection = (point: Point, at: FaultLocation) => Point;

const GRID = /\+nadgrids=(?!@null)(\S+)/;

/** Seven-parameter shifts, good to a few metres, for datums whose grid files we do not ship. */
const SHIFTS: readonly (readonly [grid: RegExp, shift: string])[] = [
  [/OSTN/, '+datum=OSGB36'],
  [/BETA2007/, '+datum=potsdam'],
  [/nzgd2k/, '+datum=nzgd49'],
];

function definitionOf(crs: string, { findings }: ImportContext): string | undefined {
  if (/^\+proj|\[/.test(crs)) return crs;
  const code = /CRS:?84$|^WGS ?84$/i.test(crs)
    ? '4326'
    : /^(?:.*EPSG\W+(?:[\d.]+[:/])?)?(\d+)$/i.exec(crs.trim())?.[1];
  const index: Partial<Record<string, { proj4: string | null }>> =
    requireModule('epsg-index/all.json');
  return index[code ?? '']?.proj4?.replace(GRID, (_, grid: string) => {
    const shift = SHIFTS.find(([name]) => name.test(grid))?.[1];
    if (!shift)
      findings.warn(
        `The datum of ${crs} is not corrected for, so positions may be up to about 200 m off.`,
      );
    return shift ?? '';
  });
}

/** Most imports need neither the library nor the 8 MB of definitions, so both load only here. */
function newProjection(crs: string, context: ImportContext): Projection {
  let converter: proj4.Converter;
  try {
    const convert: typeof proj4 = requireModule('proj4');
    converter = convert(definitionOf(crs, context) ?? 'unknown', 'EPSG:4326');
  } catch {
    throw new SettingNeeded(
      `${quoted(crs)} is not a known coordinate system.`,
      'Give --crs an EPSG code, as in EPSG:25830.',
      { setting: 'crs' },
    );
  }
  return (point, at) => {
    const [lon, lat] = converter.forward(point);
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
