import type { Position } from '../../src-shared/domain/geography.ts';
import { localMetres, type LocalFrame } from '../../src-shared/domain/local-frame.ts';

interface Placed {
  readonly localFrame?: LocalFrame;
}

/** "50.1234, 8.5678", or "x 3.2 m, y 14 m". */
export function positionText(position: Position, { localFrame }: Placed): string {
  if (!localFrame) return `${position.lat.toFixed(4)}, ${position.lon.toFixed(4)}`;
  const { x, y } = localMetres(localFrame, position);
  return `x ${Number(x.toFixed(2))} m, y ${Number(y.toFixed(2))} m`;
}

/** KML holds only places on Earth. */
export const suitsPositions = (format: string, { localFrame }: Placed): boolean =>
  format !== 'kml' || !localFrame;

export const areaFilesText = ({ localFrame }: Placed): string =>
  localFrame
    ? 'Load GeoJSON or a zipped shapefile, in the same metres.'
    : 'Load GeoJSON, KML or a zipped shapefile.';

/** The least cell that a grid may have, in metres. */
export const finestCell = ({ localFrame }: Placed): number => (localFrame ? 0.01 : 1);
