import type { Site } from '../../../src-shared/domain/geography.ts';
import { counted, distanceText, listed, percent } from '../../../src-shared/presentation/words.ts';
import { attributeOf } from '../../network/covariates.ts';
import type { Network } from '../../network/network.ts';
import { bearingsOf, directionColumnOf } from '../../network/roads/directions.ts';
import { agreement, type RoadLines } from '../../network/roads/lines.ts';
import { linesOf } from '../../network/roads/on-roads.ts';
import { bearingOn, CLEAR_AGREEMENT, SNAP_REACH_KM } from '../../network/roads/snap.ts';
import { roadSummaryOf, snapOf } from '../../network/roads/summary.ts';
import { quoted, quotedList } from '../faults.ts';
import type { Findings } from '../findings.ts';
import { quotedIds } from '../ids.ts';

/** Extracts always have a few loose ends. */
const MOST_UNJOINED_SHARE = 0.05;

function checkDirections(roads: RoadLines, sensors: readonly Site[], findings: Findings): void {
  const column = directionColumnOf(sensors, roads.directionColumn);
  const bearings = bearingsOf(sensors, column);
  if (!roads.byDirection && sensors.some(({ road }) => road?.way === 0))
    findings.warn(
      'No sensor on a two-way street has a direction, so both directions get one estimate. To tell them apart, give the stations a column "direction", with values such as N or eastbound.',
    );
  if (column === undefined) return;
  if (!bearings.every(Number.isNaN))
    findings.detect('directionColumn', column, `Directions of travel: ${quoted(column)}.`);
  const unread = sensors.flatMap((sensor, at) =>
    Number.isNaN(bearings[at]) ? (attributeOf(sensor, column) ?? []) : [],
  );
  if (unread.length > 0)
    findings.warn(
      `The column ${quoted(column)} holds ${quotedList([...new Set(unread.map(String))], 4)}, which is no single compass point or bearing, so ${counted(unread.length, 'sensor')} snapped by position alone.`,
    );
  const contrary = sensors.filter(
    ({ road }, at) =>
      road &&
      road.way !== 0 &&
      !road.isMoved &&
      agreement(bearingOn(roads.lines, road), bearings[at]) < -CLEAR_AGREEMENT,
  );
  if (contrary.length > 0)
    findings.warn(
      `On a one-way line that runs against their direction, for want of a better one near: ${quotedIds(contrary)}.`,
    );
}

export function checkRoads(network: Network, findings: Findings): void {
  const roads = linesOf(network);
  if (!roads) return;
  const { sensors } = network;
  checkDirections(roads, sensors, findings);
  const far = sensors
    .flatMap((sensor) => {
      const snap = snapOf(roads, sensor);
      return snap?.isFar ? { id: sensor.id, km: snap.metres / 1000 } : [];
    })
    .sort((a, b) => b.km - a.km);
  if (far.length > 0)
    findings.warn(
      `Far from the road that they snapped to, so check it: ${listed(far.map(({ id, km }) => `${quoted(id)} (${distanceText(km)})`))}.`,
    );
  const off = sensors.filter(({ position, road }) => position && !road);
  if (off.length > 0)
    findings.warn(
      `More than ${distanceText(SNAP_REACH_KM)} from every road, and so used by straight-line distance alone: ${quotedIds(off)}.`,
    );
  const { pieces, piecesWithSensors, unjoinedShare } = roadSummaryOf(roads, sensors);
  if (unjoinedShare > MOST_UNJOINED_SHARE)
    findings.warn(
      `The roads are in ${counted(pieces, 'piece')}, and the ${(pieces - piecesWithSensors).toLocaleString('en-US')} without a sensor make ${percent(unjoinedShare)} of their length. Lines join only where they share a corner.`,
    );
}
