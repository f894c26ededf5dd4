import { InputError } from '../../src-shared/domain/errors.ts';
import type { Site } from '../../src-shared/domain/geography.ts';
import { idRank } from './cells/vocabulary.ts';
import { quoted } from './faults.ts';
import { filesAt } from './files/list-files.ts';
import { Findings } from './findings.ts';
import { openSiteTable } from './places/open-sites.ts';
import { idsOf, isNaming, keysOf } from './places/site-keys.ts';
import { sitesOf } from './places/sites.ts';
import type { InputColumn } from './readings/structure.ts';

/** A first column of numbers under an unknown heading may as well be of costs. */
const isLabel = ({ heading, kind }: InputColumn): boolean =>
  kind !== 'number' || heading === '' || idRank(heading) > 0;

/** Targets or candidates, from any format of stations or from a list of bare ids. */
export async function readSites(file: string, { crs }: { crs?: string } = {}): Promise<Site[]> {
  const context = { settings: { crs }, findings: new Findings() };
  const table = await openSiteTable(await filesAt(file), context);
  const keys = keysOf(table, context).filter(isNaming);
  const key =
    keys.find(([{ heading }]) => idRank(heading) > 1) ??
    keys.find(
      (each) =>
        !table.position || (isLabel(each[0]) && new Set(idsOf(each)).size === table.rows.length),
    );
  if (!key && !table.position) {
    throw new InputError(
      'There are neither positions nor ids.',
      'Head the columns id, lat and lon.',
      { file },
    );
  }
  const seen = new Set<string>();
  return sitesOf(table, key, context).map(({ line, ...site }) => {
    if (seen.has(site.id)) {
      throw new InputError(`The id ${quoted(site.id)} is there twice.`, 'Give each site its own.', {
        file,
        line,
      });
    }
    seen.add(site.id);
    return site;
  });
}
