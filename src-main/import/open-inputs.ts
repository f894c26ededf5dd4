import path from 'node:path';
import { InputError } from '../../src-shared/domain/errors.ts';
import type { ImportSettings } from '../../src-shared/domain/import-settings.ts';
import type { ReportProgress } from '../../src-shared/domain/progress.ts';
import type { ImportContext } from './context.ts';
import { filesAt } from './files/list-files.ts';
import type { SourceFile } from './files/source-file.ts';
import { openTables } from './formats/open-tables.ts';
import { sampleOf, type Table } from './formats/table.ts';
import { KnownIds } from './ids.ts';
import { namesEnds } from './places/edge-list.ts';
import { openSiteTable } from './places/open-sites.ts';
import { idsListedIn } from './places/site-keys.ts';
import { siteTableOf, type SiteTable } from './places/site-table.ts';
import { hasLines } from './roads/read-roads.ts';
import { sampleTables, type TableSample } from './readings/table-sample.ts';
import { surveyAmong } from './survey/recognise.ts';

export interface Inputs {
  readonly files: readonly SourceFile[];
  readonly samples: readonly TableSample[];
  /** The table of readings, where it is a survey. */
  readonly survey: Table | undefined;
  readonly stations: SiteTable | undefined;
  /** Those of a station table that is not the table of readings. */
  readonly stationIds: KnownIds;
  readonly edges: Table | undefined;
  /** For the stations and edges, to which the readings' dialect does not apply. */
  readonly aside: ImportContext;
}

async function edgeTableIn(files: readonly SourceFile[], context: ImportContext): Promise<Table> {
  const tables = await openTables(files, context);
  for (const table of tables)
    if (
      /adj|edge|dist/i.test(table.sheet ?? '') ||
      (await sampleOf(table)).slice(0, 50).some(namesEnds)
    )
      return table;
  return tables[0];
}

/** Lines and polygons beside the readings are more often roads and districts than stations. */
const isDrawing = ({ geometries }: Table): number =>
  Number(geometries?.some((geometry) => geometry && !geometry.type.endsWith('Point')) ?? false);

/** A table of stations or edges that came among the readings. Any further ones are left out. */
function foundAmong(
  samples: readonly TableSample[],
  kind: 'stations' | 'edges',
  { settings, findings }: ImportContext,
): Table | undefined {
  const tables = samples
    .filter((sample) => sample.kind === kind)
    .map(({ table }) => table)
    .sort((a, b) => isDrawing(a) - isDrawing(b));
  const isGiven = (settings[kind] ?? (kind === 'edges' ? settings.roads : undefined)) !== undefined;
  const used = isGiven ? undefined : tables.shift();
  if (used) findings.detect(kind, used.file, `The ${kind} are taken from ${used.file}.`);
  for (const table of tables) {
    const { file, sheet } = table;
    if (settings.roads === undefined && hasLines(table))
      findings.detect(
        'roads',
        file,
        `${file} holds lines, and was left out. It could be the roads.`,
      );
    if (sheet === undefined)
      findings.warn(`${file} looks like a further table of ${kind}, and was left out.`);
  }
  return used;
}

/** Opens every file of the settings, and sorts their tables into readings, stations and edges. */
export async function openInputs(
  settings: ImportSettings,
  context: ImportContext,
  progress: ReportProgress,
): Promise<Inputs> {
  const { delimiter, decimal, sheet, headerLine, ...general } = settings;
  const aside = { settings: general, findings: context.findings, isAside: true };
  const [stationFiles, edgeFiles, roadFiles] = [
    settings.stations ? await filesAt(settings.stations) : [],
    settings.edges ? await filesAt(settings.edges) : [],
    settings.roads ? await filesAt(settings.roads) : [],
  ];
  const listed = new Map<string, SourceFile>();
  for (const location of settings.readings)
    for (const file of await filesAt(location)) listed.set(path.resolve(file.name), file);
  const isReadings = (name: string): boolean =>
    settings.readings.some((location) => path.resolve(location) === path.resolve(name));
  const others = [...stationFiles, ...edgeFiles, ...roadFiles].filter(
    ({ name }) => !isReadings(name),
  );
  for (const { name } of others) listed.delete(path.resolve(name));
  if (listed.size === 0)
    throw new InputError('There are no files of readings.', 'Check --readings.', {
      file: settings.readings[0],
    });
  const tables = await openTables([...listed.values()], context);
  const samples = await sampleTables(tables, settings, (done) =>
    progress({ stage: 'Looking through the files', done, total: tables.length }),
  );
  for (const { kind, table } of samples) {
    const isLeftOut = kind === 'untimed' || (kind === 'notes' && table.sheet === undefined);
    if (isLeftOut)
      context.findings.warn(`${table.file} holds no readings with times, and was left out.`);
  }
  const [stations, edges] = [
    foundAmong(samples, 'stations', context),
    foundAmong(samples, 'edges', context),
  ];
  const openStations = async (): Promise<SiteTable | undefined> =>
    stationFiles.length > 0
      ? openSiteTable(stationFiles, aside)
      : stations && siteTableOf(stations, aside);
  // A survey is its own station table.
  const isOwn =
    settings.stations !== undefined &&
    settings.readings.length === 1 &&
    isReadings(settings.stations);
  const separate = isOwn ? undefined : await openStations();
  const stationIds = new KnownIds(idsListedIn(separate, aside));
  const survey = await surveyAmong(samples, stationIds, context);
  return {
    survey,
    stationIds,
    files: [...listed.values(), ...others],
    samples,
    aside,
    stations: isOwn && !survey ? await openStations() : separate,
    edges: edgeFiles.length > 0 ? await edgeTableIn(edgeFiles, aside) : edges,
  };
}
