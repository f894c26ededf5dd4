import type { ImportContext } from '../context.ts';
import { wrongFile } from '../faults.ts';
import type { SourceFile } from '../files/source-file.ts';
import { openTables } from '../formats/open-tables.ts';
import { sampleOf, type Table } from '../formats/table.ts';
import { namesPosition, siteTableOf, type SiteTable } from './site-table.ts';

/** Of the tables in some files, the first whose headings name a position; else the first with rows. */
export async function openSiteTable(
  files: readonly SourceFile[],
  context: ImportContext,
): Promise<SiteTable> {
  let fallback: Table | undefined;
  for (const table of await openTables(files, context)) {
    const sample = await sampleOf(table);
    if (sample.slice(0, 300).some(namesPosition)) return siteTableOf(table, context);
    if (sample.length > 0) fallback ??= table;
  }
  if (fallback) return siteTableOf(fallback, context);
  throw wrongFile('The table lists no sites.', files[0].name);
}
