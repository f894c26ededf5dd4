/** A station table in which an id may have several rows, each for a period. */
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { Site } from '../../../src-shared/domain/geography.ts';
import { distanceText, listed } from '../../../src-shared/presentation/words.ts';
import type { ImportContext } from '../context.ts';
import { quoted } from '../faults.ts';
import { KnownIds } from '../ids.ts';
import { idsOf, type Key } from '../places/site-keys.ts';
import type { SiteTable } from '../places/site-table.ts';
import { sitesOf } from '../places/sites.ts';
import type { WallClock } from '../times/zone.ts';
import { periodColumnsIn, periodReader } from './period-columns.ts';
import { beginTogether, haveRivals, overlap, withBeginnings, withoutOverlaps } from './periods.ts';
import { areApart, kmBetween, type StationHistory } from './stays.ts';

export interface ListedStations {
  readonly file: string;
  /** One for each id. */
  readonly sites: readonly Site[];
  /** By id, for those that have a position. */
  readonly histories: ReadonlyMap<string, StationHistory>;
  /** Those with positions far apart and no dates for them, and how far apart. */
  readonly undatedKm: ReadonlyMap<string, number>;
}

export const NO_STATIONS: ListedStations = {
  file: '',
  sites: [],
  histories: new Map(),
  undatedKm: new Map(),
};

/** More rows for one id are a log of readings, and no history of a station. */
const MOST_PERIODS = 500;

/** `stored` are the sites of a dataset that the readings are to join, whose ids keep their spelling. */
export function listedStations(
  table: SiteTable,
  key: Key | undefined,
  { clock, stored }: { clock: WallClock; stored: readonly Site[] },
  context: ImportContext,
): ListedStations {
  const { file } = table.table;
  const columns = periodColumnsIn(table, key ? idsOf(key) : [], context);
  const dates = [columns.from, columns.to].flatMap((each) => each?.column ?? []);
  const periodOf = periodReader(columns, table, clock, context);
  const byId = Map.groupBy(
    sitesOf(table, key, context, dates).map(({ line, ...site }, row) => ({ site, line, row })),
    ({ site }) => site.id,
  );
  const storedById = new Map(stored.map((site) => [site.id, site]));
  const storedIds = new KnownIds(storedById.keys());
  const sites: Site[] = [];
  const [histories, undatedKm] = [new Map<string, StationHistory>(), new Map<string, number>()];
  const overlapping: string[] = [];

  for (const [written, all] of byId) {
    const spelled = storedIds.find(written) ?? written;
    const id = byId.has(spelled) ? written : spelled;
    const placed = all.filter(({ site }) => site.position);
    const first = { ...(placed.at(0) ?? all[all.length - 1]).site, id };
    sites.push(first);
    const hasMoved = placed.some(({ site }) => areApart(site, first, context));
    const isElsewhere = areApart(first, storedById.get(id) ?? first, context);
    const dated = dates.length > 0 && placed.length > 0 && all.length <= MOST_PERIODS ? all : [];
    const rows = withBeginnings(
      dated.flatMap(({ site, line, row }) => {
        const period = periodOf(row, hasMoved || isElsewhere);
        if (!site.position && period.fromMs === -Infinity && period.toMs === Infinity) return [];
        if (period.fromMs < period.toMs) return { site: { ...site, id }, ...period };
        if (!hasMoved) return [];
        throw new InputError(
          `This period of ${quoted(id)} ends before it begins.`,
          'Correct its dates.',
          { file, line },
        );
      }),
    );
    const isDated =
      rows.some(({ site }) => site.position) && !haveRivals(rows, beginTogether, context);
    if (!isDated)
      context.findings.count('repeatedStations', all.length - 1, { file, line: all.at(1)?.line });
    if (isDated && haveRivals(rows, overlap, context)) overlapping.push(quoted(id));
    if (hasMoved && !isDated)
      undatedKm.set(
        id,
        placed.reduce((km, { site }) => Math.max(km, kmBetween(site.position, first.position)), 0),
      );
    else if (first.position)
      histories.set(id, {
        file,
        stays: isDated
          ? withoutOverlaps(rows)
          : [{ site: first, fromMs: -Infinity, toMs: Infinity }],
      });
  }
  if (overlapping.length > 0)
    context.findings.warn(
      `In ${file}, periods of ${listed(overlapping)} at different positions overlap. The one that begins later is used. Correct the dates if that is wrong.`,
    );
  return { file, sites, histories, undatedKm };
}

export function warnOfUndatedMoves(
  undatedKm: ReadonlyMap<string, number>,
  file: string,
  { findings }: ImportContext,
): void {
  if (undatedKm.size === 0) return;
  const named = [...undatedKm].map(([id, km]) => `${quoted(id)} (${distanceText(km)} apart)`);
  findings.warn(
    `${file} gives more than one position to ${listed(named)}, and no dates that tell which holds when. The first is used for all readings. If a station moved, date its rows in columns headed "from" and "to". Otherwise keep one row for it.`,
  );
}
