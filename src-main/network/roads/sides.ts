import type { Position, RoadSpot } from '../../../src-shared/domain/geography.ts';
import { sum } from '../../numerics/statistics.ts';
import { oncePer } from '../../system/once-per.ts';
import { spreadOver } from '../sample.ts';
import { agreement, bearingBetween, type RoadLine, type RoadLines } from './lines.ts';
import { bearingOn, otherCarriageway, positionOn } from './snap.ts';
import { stretchesOf } from './stretches.ts';

const SAMPLED_STRETCHES = 200;

/** Up to 1 for a position to the right of a spot's traffic, and down to −1 for one to its left. */
export const sideOf = (lines: readonly RoadLine[], spot: RoadSpot, position: Position): number =>
  agreement(bearingBetween(positionOn(lines, spot), position), bearingOn(lines, spot) + 90);

/** −1 where dual carriageways show that traffic keeps to the left, else 1. */
export const drivingSide = oncePer((roads: RoadLines): 1 | -1 => {
  const { lines } = roads;
  const oneWay = stretchesOf(roads).filter(({ road }) => lines[road.line].isOneWay);
  const oncoming = spreadOver(oneWay, SAMPLED_STRETCHES).map(({ road }) => {
    const other = otherCarriageway(lines, road);
    return other ? sideOf(lines, road, positionOn(lines, other)) : 0;
  });
  return sum(oncoming) > Math.sqrt(oncoming.length) ? -1 : 1;
});
