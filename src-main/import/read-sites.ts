import { InputError } from '../../src-shared/domain/errors.ts';
import type { Site, Target } from '../../src-shared/domain/geography.ts';
import { idRank } from './cells/vocabulary.ts';
import type { ImportContext } from './context.ts';
import { quoted } from './faults.ts';
import { filesAt } from './files/list-files.ts';
import { contextBeside, type SystemOptions } from './places/local-metres.ts';
import { openSiteTable } from './places/open-sites.ts';
import { areaOf } from './places/polygons.ts';
import { idsOf, isNaming, keysOf } from './places/site-keys.ts';
import type { SiteTable } from './places/site-table.ts';
import { sitesOf } from './places/sites.ts';
import type { InputColumn } from './readings/structure.ts';

/** A first column of numbers under an unknown heading may as well be of costs. */
const isLabel = ({ heading, kind }: InputColumn): boolean =>
  kind !== 'number' || heading === '' || idRank(heading) > 0;

function distinctSites(table: SiteTable, file: string, context: ImportContext): Site[] {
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

/** Candidates and the like, from any format of stations or from a list of bare ids. */
export async function readSites(file: string, options: SystemOptions = {}): Promise<Site[]> {
  const context = contextBeside(file, options);
  return distinctSites(await openSiteTable(await filesAt(file), context), file, context);
}

/** As `readSites`, and a polygon has its area. */
export async function readTargets(file: string, options: SystemOptions = {}): Promise<Target[]> {
  const context = contextBeside(file, options);
  const sites = await openSiteTable(await filesAt(file), context);
  const { table, rows } = sites;
  return distinctSites(sites, file, context).map((site, row) => {
    const area = areaOf(table.geometries?.[rows[row].line - 2] ?? null, table, context);
    return area.length > 0 ? { ...site, area } : site;
  });
}
