/** `--crs local`: positions in plain metres, for a building, field or site. */
import { isLocal, localPosition, type LocalFrame } from '../../../src-shared/domain/local-frame.ts';
import { InputError, type FaultLocation } from '../../../src-shared/domain/errors.ts';
import type { Position } from '../../../src-shared/domain/geography.ts';
import { quantile } from '../../numerics/statistics.ts';
import type { ImportContext, ReadSettings } from '../context.ts';
import { quoted, SettingNeeded } from '../faults.ts';
import { Findings } from '../findings.ts';
import type { PlanePoint } from './crs.ts';

/** Within this of the origin, the globe's curve changes a distance by less than 0.1%. */
const FLAT_METRES = 250_000;
const ROUND_METRES = 10_000;

/** Only an import can follow this advice: targets and areas are in the terms of their data. */
export const adviceOnMetres = (settings: ReadSettings): string =>
  settings.readings ? ' For plain metres, as in a building or a field, give --crs local.' : '';

export function frameAround(
  points: readonly PlanePoint[],
  { findings }: ImportContext,
): LocalFrame {
  const known = points.filter((point) => point.every(Number.isFinite));
  if (known.every((point) => point.every((metres) => Math.abs(metres) <= FLAT_METRES)))
    return { x: 0, y: 0 };
  const [x, y] = [0, 1].map((axis) => {
    const middle = quantile(
      known.map((point) => point[axis]),
      0.5,
    );
    return ROUND_METRES * Math.round(middle / ROUND_METRES) || 0;
  });
  if (known.some((point) => Math.abs(point[1] - y) > FLAT_METRES))
    findings.warn(
      'Some sites lie more than 250 km from the middle, so distances in plain metres are not exact. Check the coordinates, or name their system with --crs.',
    );
  return { x, y };
}

export function positionInFrame(
  frame: LocalFrame,
  [x, y]: PlanePoint,
  at: FaultLocation,
): Position {
  const position = localPosition(frame, x, y);
  if (Math.abs(position.lat) < 80 && Math.abs(position.lon) < 180) return position;
  throw new InputError(
    `${x}, ${y} lies thousands of kilometres from the other sites.`,
    'Check that it is in the same metres.',
    at,
  );
}

export interface SystemOptions {
  readonly crs?: string;
  /** That of the data which the file goes with. */
  readonly localFrame?: LocalFrame;
}

/** Metres and degrees cannot be mixed, since nothing says where on Earth the metres are. */
export function refuseOtherSystem(file: string, { crs, localFrame }: SystemOptions): void {
  if (crs === undefined || isLocal({ crs }) === (localFrame !== undefined)) return;
  throw new SettingNeeded(
    localFrame
      ? `The data are in local metres, which have no place on Earth, so ${quoted(crs)} cannot be used with them.`
      : 'The data have places on Earth, so local metres cannot be used with them.',
    localFrame
      ? 'Give x and y in the same metres, and leave out --crs.'
      : 'Give latitudes and longitudes, or name the coordinate system with --crs.',
    { setting: 'crs', at: { file } },
  );
}

/** For a file of targets, candidates or an area. */
export function contextBeside(file: string, options: SystemOptions): ImportContext {
  refuseOtherSystem(file, options);
  const { crs, localFrame } = options;
  return { settings: { crs: localFrame ? 'local' : crs }, findings: new Findings(), localFrame };
}
