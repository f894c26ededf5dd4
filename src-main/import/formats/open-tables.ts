import { InputError } from '../../../src-shared/domain/errors.ts';
import type { ImportContext } from '../context.ts';
import { unreadable, wrongFile } from '../faults.ts';
import { byName, filesAt, isClutter } from '../files/list-files.ts';
import { gunzipped, headOf, type SourceFile } from '../files/source-file.ts';
import { openArchive } from '../files/zip.ts';
import { checkCount, checkUnpackedSize } from '../limits.ts';
import { type InputFormat, FORMATS } from './formats.ts';
import { ForeignFile, refuseForeign } from './foreign.ts';
import type { Table } from './table.ts';

const HEAD_BYTES = 4096;
const DEEPEST_NESTING = 4;
const SHAPEFILE_PART = /\.(dbf|shx|prj|cpg|sbn|sbx|qix|qmd|shp\.xml)$/i;

async function companionOf(
  file: SourceFile,
  extension: string,
  beside: readonly SourceFile[],
): Promise<SourceFile | undefined> {
  const wanted = file.name.replace(/\.\w+$/, `.${extension}`);
  const listed = beside.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
  if (listed || !file.path) return listed;
  return (await filesAt(wanted).catch(() => [])).at(0);
}

/** Every table in some files, however they are nested: at least one. `further` formats are tried first. */
export async function openTables(
  given: readonly SourceFile[],
  context: ImportContext,
  further: readonly InputFormat[] = [],
): Promise<Table[]> {
  const tables: Table[] = [];
  let unpacked = 0;

  /** Among several files, one that holds no table is passed over with a warning. */
  async function addAll(
    files: readonly SourceFile[],
    outermost?: SourceFile,
    depth = 0,
  ): Promise<void> {
    const wanted =
      files.length > 1 ? files.filter(({ name }) => !SHAPEFILE_PART.test(name)) : files;
    for (const file of wanted) {
      await add(file, files, outermost ?? file, depth).catch((error: unknown) => {
        if (files.length === 1 || !(error instanceof ForeignFile)) throw error;
        context.findings.warn(`${file.name} holds no table that can be read, and was left out.`);
      });
    }
  }

  async function add(
    file: SourceFile,
    beside: readonly SourceFile[],
    outermost: SourceFile,
    depth: number,
  ): Promise<void> {
    if (depth > DEEPEST_NESTING) {
      throw new InputError('Archives are nested too deeply.', 'Unpack them.', { file: file.name });
    }
    const head = await headOf(file, HEAD_BYTES);
    const magic = head.toString('latin1', 0, 4);
    if (magic.startsWith('\x1f\x8b')) return add(gunzipped(file), beside, outermost, depth + 1);
    const archive = ['PK\x03\x04', 'PK\x05\x06'].includes(magic) ? await openArchive(file) : null;
    const companion = (extension: string): Promise<SourceFile | undefined> =>
      companionOf(file, extension, beside);
    const candidate = { file, head, archive, companion };
    const suits = ([, fits]: InputFormat): boolean => fits(candidate);
    if (!further.some(suits)) refuseForeign(file.name, head);
    const format = [...further, ...FORMATS].find(suits);
    if (format) {
      const [name, , load] = format;
      const { read } = await load();
      const found = await read(candidate, context).catch((error: unknown) => {
        throw unreadable(error, file.name, name);
      });
      return checkCount('files', tables.push(...found), { file: outermost.name });
    }
    const inside = [...(archive ?? [])].filter(([name]) => !isClutter(name));
    const files = inside.sort(([a], [b]) => byName(a, b)).map(([, entry]) => entry);
    if (depth === 0) unpacked = 0;
    unpacked += files.reduce((total, entry) => total + entry.bytes, 0);
    checkUnpackedSize(outermost.name, outermost.bytes, unpacked);
    await addAll(files, outermost, depth + 1);
  }

  await addAll(given);
  if (tables.length > 0) return tables;
  throw wrongFile('There is no table in it.', given[0].name);
}
