/** One station's sites over all time, from the new files and from a dataset that they are to join. */
import type { Site } from '../../../src-shared/domain/geography.ts';
import type { ImportContext } from '../context.ts';
import { quoted } from '../faults.ts';
import { areApart, lastBegun, type StationHistory, type StationStay } from './stays.ts';
import type { StoredStation } from './stored-stays.ts';

/** A site that a station may come back to. */
export interface Standpoint {
  site: Site;
  /** Set once it is a sensor. */
  id?: string;
}

/** It lasts until the next. */
export interface Visit {
  readonly fromMs: number;
  /** Null where it is not known where the station was. */
  readonly standpoint: Standpoint | null;
  /** Whether the new files say so, or the dataset, or only the visit beside it. */
  readonly basis: 'told' | 'stored' | 'assumed';
  /** The site as the new files describe it for this time. */
  readonly told?: Site;
}

interface Period extends Visit {
  readonly toMs: number;
}

/** Before and after all periods the nearest holds. So does a site on both sides of a gap. */
function withoutGaps(periods: readonly Period[]): Visit[] {
  const assumed = (fromMs: number, standpoint: Standpoint | null): Visit => ({
    fromMs,
    standpoint,
    basis: 'assumed',
  });
  const [first] = periods;
  return [
    ...(first.fromMs > -Infinity ? [assumed(-Infinity, first.standpoint)] : []),
    ...periods.flatMap((period, at) => {
      const { toMs, standpoint } = period;
      const next = periods.at(at + 1);
      if (toMs >= (next?.fromMs ?? Infinity)) return [period];
      return [period, assumed(toMs, !next || next.standpoint === standpoint ? standpoint : null)];
    }),
  ];
}

function storedPeriods({ stays, readings }: StoredStation, context: ImportContext): Period[] {
  const sensors = new Set(readings.map(({ site }) => site));
  const standpoints: Standpoint[] = [];
  return stays.map(({ site, fromMs, toMs }, at) => {
    const isSensor = at === 0 || sensors.has(site);
    const known = standpoints.find((each) =>
      isSensor ? each.id === site.id : !areApart(each.site, site, context),
    );
    const standpoint = known ?? { site, id: isSensor ? site.id : undefined };
    if (!known) standpoints.push(standpoint);
    return { fromMs, toMs, standpoint, basis: 'stored' };
  });
}

/** A site that the files do not list is corrected by the stay during which its readings begin. */
function toldPeriods(
  stays: readonly StationStay[],
  stored: readonly Period[],
  context: ImportContext,
): Period[] {
  const standpoints = [...new Set(stored.flatMap(({ standpoint }) => standpoint ?? []))];
  const isAt = (site: Site, { site: known }: Standpoint): boolean =>
    known.position !== null && !areApart(site, known, context);
  return stays.map(({ site, fromMs, toMs }) => {
    if (!site) return { fromMs, toMs, standpoint: null, basis: 'told' };
    const isCorrected = ({ standpoint, fromMs: beganMs }: Period): boolean =>
      standpoint?.id !== undefined &&
      fromMs <= beganMs &&
      beganMs < toMs &&
      !stays.some((stay) => stay.site && isAt(stay.site, standpoint));
    const known =
      standpoints.find((each) => isAt(site, each)) ?? stored.find(isCorrected)?.standpoint;
    const standpoint = known ?? { site };
    if (!known) standpoints.push(standpoint);
    else if (!isAt(site, known)) known.site = site;
    return { fromMs, toMs, standpoint, basis: 'told', told: site };
  });
}

/** One site for the whole of a dataset's time says nothing of when: it describes a stored site. */
function describeAgain(
  site: Site,
  periods: readonly Period[],
  lastMs: number,
  context: ImportContext,
): void {
  const current = periods[lastBegun(periods, lastMs)].standpoint;
  const meant =
    [current, ...periods.map(({ standpoint }) => standpoint)].find(
      (each) => each && !areApart(each.site, site, context),
    ) ?? current;
  if (meant) meant.site = site;
  if (meant !== current)
    context.findings.warn(
      `The new files put ${quoted(site.id)} at another of its sites, and do not say since when, so its readings go on as ${quoted(current?.id ?? site.id)}. If it has moved, date that in a station table, in a column headed "from".`,
    );
}

/** At least one of the two is given. */
export function itineraryOf(
  history: StationHistory | undefined,
  stored: StoredStation | undefined,
  context: ImportContext,
): Visit[] {
  const stays = history?.stays ?? [];
  const [first, last] = [stored?.readings.at(0), stored?.readings.at(-1)];
  const known = stored && (first || !history) ? storedPeriods(stored, context) : [];
  if (stays.length === 0) return withoutGaps(known);
  const [{ fromMs }, { toMs, site }] = [stays[0], stays[stays.length - 1]];
  const isOneSite = site && stays.every((stay) => stay.site && !areApart(stay.site, site, context));
  if (isOneSite && first && last && fromMs <= first.wallMs && toMs > last.wallMs) {
    describeAgain(site, known, last.wallMs, context);
    return withoutGaps(known);
  }
  return withoutGaps([
    ...known
      .filter((period) => period.fromMs < fromMs)
      .map((period) => ({ ...period, toMs: Math.min(period.toMs, fromMs) })),
    ...toldPeriods(stays, known, context),
    ...known
      .filter(
        (period) => period.toMs > toMs && (period.fromMs >= toMs || toMs <= (last?.wallMs ?? toMs)),
      )
      .map((period) => ({ ...period, fromMs: Math.max(period.fromMs, toMs) })),
  ]);
}
