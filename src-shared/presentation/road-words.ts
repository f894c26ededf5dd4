import type { RoadSummary, Snap } from '../domain/roads.ts';
import { counted, distanceText } from './words.ts';

/** "15 pieces, 4 with sensors". */
export function piecesText({ pieces, piecesWithSensors }: RoadSummary): string {
  const some =
    pieces > piecesWithSensors ? `, ${piecesWithSensors.toLocaleString('en-US')} with sensors` : '';
  return `${counted(pieces, 'piece')}${some}`;
}

export function roadsText(roads: RoadSummary): string {
  return `${distanceText(roads.lengthKm)} in ${counted(roads.lines, 'line')} and ${counted(roads.stretches, 'stretch', 'stretches')}; ${piecesText(roads)}`;
}

export function snapText(snap: Snap | null | undefined): string {
  return snap ? `${snap.street}, ${snap.metres} m away` : 'Off the roads';
}
