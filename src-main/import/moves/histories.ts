/** Chooses between what a station table and the readings say of where each station stood. */
import type { Site } from '../../../src-shared/domain/geography.ts';
import { counted, distanceText, listed } from '../../../src-shared/presentation/words.ts';
import type { ImportContext } from '../context.ts';
import { quoted, quotedList } from '../faults.ts';
import { KnownIds } from '../ids.ts';
import { warnOfUndatedMoves, type ListedStations } from './listed-stays.ts';
import { areApart, type StationHistory } from './stays.ts';
import type { Whereabouts } from './whereabouts.ts';

export interface LocatedStation {
  readonly site: Site;
  readonly whereabouts?: Whereabouts;
  /** Whether a station table, new or stored, gave it a position. */
  readonly isListed: boolean;
  /** Its sites in a dataset that the readings are to join. */
  readonly stored: readonly Site[];
}

function historyOn(
  { road, ...site }: Site,
  { stops }: Whereabouts,
  backMs: number,
): StationHistory {
  return {
    stays: stops.map(({ position, fromMs, toMs }) => ({
      site: position && { ...site, position },
      fromMs: fromMs - backMs,
      toMs: toMs - backMs,
    })),
  };
}

const sitesIn = ({ stays }: StationHistory): Site[] => stays.flatMap(({ site }) => site ?? []);

function warnOfDoubts(
  followed: readonly { id: string; whereabouts: Whereabouts }[],
  { findings }: ImportContext,
): void {
  const unclear = followed.filter(({ whereabouts }) => whereabouts.kind === 'unclear');
  if (unclear.length > 0)
    findings.warn(
      `The readings give ${listed(unclear.map(({ id }) => quoted(id)))} more than one position, and show no clear move from one to another. The first is used. Check --id-column, or give a table with --stations, in which columns headed "from" and "to" date any move.`,
    );
  const strays = followed
    .filter(({ whereabouts: { kind, strays } }) => kind === 'fixed' && strays > 0)
    .map(({ id, whereabouts }) => `${quoted(id)} (${counted(whereabouts.strays, 'row')})`);
  if (strays.length > 0)
    findings.warn(
      `Lone positions away from the sensor's site were taken as errors, and not as moves: ${listed(strays)}.`,
    );
}

/** `backMs` is how long before its stamp a reading begins. */
export function historiesOf(
  stations: readonly LocatedStation[],
  table: ListedStations,
  backMs: number,
  context: ImportContext,
): (StationHistory | undefined)[] {
  const ids = new Set(stations.map(({ site }) => site.id));
  const known = new KnownIds(table.sites.map(({ id }) => id));
  const undatedKm = new Map(table.undatedKm);
  const followed: { id: string; whereabouts: Whereabouts }[] = [];
  const [elsewhere, moved]: [string[], string[]] = [[], []];

  const histories = stations.map(({ site, whereabouts, isListed, stored }) => {
    const spelled = known.find(site.id) ?? site.id;
    const id = ids.has(spelled) ? site.id : spelled;
    const told = table.histories.get(id);
    if (!whereabouts) return told;
    const own = historyOn(site, whereabouts, backMs);
    const seen = sitesIn(own);
    if (!isListed || (whereabouts.kind === 'fixed' && undatedKm.delete(id))) {
      followed.push({ id: site.id, whereabouts });
      return own;
    }
    const listedSites = [...(told ? sitesIn(told) : [site]), ...stored];
    if (seen.every((one) => listedSites.some((other) => !areApart(one, other, context))))
      return told;
    if (seen.some((one) => areApart(one, seen[0], context)))
      moved.push(`${quoted(site.id)} (${distanceText(whereabouts.extentKm)})`);
    else if (stored.length > 0) elsewhere.push(site.id);
    return told;
  });

  warnOfUndatedMoves(undatedKm, table.file, context);
  warnOfDoubts(followed, context);
  if (moved.length > 0)
    context.findings.warn(
      `The readings show a move of ${listed(moved)} that the station table lacks, and the table is used. Give it a row for each site, dated in columns headed "from" and "to".`,
    );
  if (elsewhere.length > 0)
    context.findings.warn(
      `The readings put ${quotedList(elsewhere)} elsewhere than the station table, which is kept. Give a new one with --stations to correct it, with a column headed "from" to date a move.`,
    );
  return histories;
}
