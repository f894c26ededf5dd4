import { counted, distanceText, listed } from '../../../src-shared/presentation/words.ts';
import { sum } from '../../numerics/statistics.ts';
import { wallText } from '../../network/moved-stations.ts';
import type { ImportContext } from '../context.ts';
import { quoted } from '../faults.ts';
import type { CountedVisit } from './station-sites.ts';
import { kmBetween } from './stays.ts';

export interface VisitedStation {
  readonly id: string;
  /** The station table that dates its visits, if one does. */
  readonly file?: string;
  readonly visits: readonly CountedVisit[];
  /** Those at its sensors. */
  readonly held: readonly CountedVisit[];
}

function movesOf({ id, held }: VisitedStation): string[] {
  return held.slice(1).flatMap(({ standpoint: to, fromMs }, before) => {
    const from = held[before].standpoint;
    if (!from || !to || from === to) return [];
    const distance = distanceText(kmBetween(from.site.position, to.site.position));
    const isBack = held.slice(0, before).some(({ standpoint }) => standpoint === to);
    return `${quoted(id)} moved ${distance} on ${wallText(fromMs)} (${isBack ? 'back to' : 'to'} ${quoted(to.id ?? id)})`;
  });
}

/** The columns in which a station's rows for one site differ, within the time of its readings. */
function changedColumns({ held }: VisitedStation): string[] {
  const names = held.flatMap(({ told, standpoint }) =>
    Object.entries(told?.attributes ?? {}).flatMap(([name, value]) =>
      standpoint?.site.attributes?.[name] === value ? [] : name,
    ),
  );
  return [...new Set(names)];
}

/** Each station that has readings in such visits, with their number and the time of the first. */
function readingsIn(
  stations: readonly VisitedStation[],
  test: (visit: CountedVisit) => boolean,
): { total: number; text: string } {
  const found = stations.flatMap(({ id, visits }) => {
    const own = visits.filter((visit) => visit.readings > 0 && test(visit));
    const count = sum(own.map(({ readings }) => readings));
    return count > 0 ? { id, count, firstMs: own[0].firstMs } : [];
  });
  return {
    total: sum(found.map(({ count }) => count)),
    text: listed(
      found.map(
        ({ id, count, firstMs }) =>
          `${quoted(id)} (${counted(count, 'reading')}, first on ${wallText(firstMs)})`,
      ),
    ),
  };
}

export function describeMoves(
  stations: readonly VisitedStation[],
  { findings }: ImportContext,
): void {
  const moves = stations.flatMap(movesOf);
  if (moves.length > 0)
    findings.warn(
      `${listed(moves)}. Each site is a sensor of its own, with the readings that were taken there.`,
    );

  const tabled = stations.filter(({ file }) => file !== undefined);
  const file = tabled.at(0)?.file;
  const isNowhere = ({ standpoint }: CountedVisit): boolean => !standpoint;
  const between = readingsIn(tabled, isNowhere);
  if (between.total > 0)
    findings.warn(
      `${file} gives no position for the time of some readings, which were left out: ${between.text}. Fill in the gaps between its periods, and any blank position, to keep them.`,
    );
  const underWay = readingsIn(
    stations.filter(({ file }) => file === undefined),
    isNowhere,
  );
  if (underWay.total > 0)
    findings.warn(`Readings taken away from a sensor's sites were left out: ${underWay.text}.`);
  findings.count('betweenSites', between.total + underWay.total);

  const outside = readingsIn(tabled, (visit) => visit.basis === 'assumed' && !isNowhere(visit));
  if (outside.total > 0)
    findings.warn(
      `Readings outside every period of ${file} were given the site of the nearest period: ${outside.text}. Check its dates.`,
    );
  const changed = tabled.flatMap((station) => {
    const names = changedColumns(station);
    return names.length > 0 ? `${quoted(station.id)} (${names.join(', ')})` : [];
  });
  if (changed.length > 0)
    findings.warn(
      `${file} changes what it says of a site during its readings, and the latest row is used: ${listed(changed)}.`,
    );
  for (const { visits, held } of tabled) {
    const earlier = visits.slice(0, visits.indexOf(held[0]));
    const isLeftOut = ({ told, standpoint }: CountedVisit): boolean =>
      told !== undefined && standpoint !== held[0].standpoint;
    findings.count('earlierStays', earlier.filter(isLeftOut).length);
  }
}
