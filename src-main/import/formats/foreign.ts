import { InputError } from '../../../src-shared/domain/errors.ts';

/** A file that holds no table that we read. In a folder or an archive it is passed over. */
export class ForeignFile extends InputError {}

const SAVE_AS = 'Save it as .xlsx or CSV.';
const REPACK = 'Unpack it, or pack it as zip or gzip.';
const EXPORT = 'Export the table as CSV.';

/** Told by their first bytes, as hexadecimal. */
const FOREIGN: readonly (readonly [start: RegExp, cause: string, remedy: string])[] = [
  [/^$/, 'The file is empty.', 'Export or download it again.'],
  [/^d0cf11e0/, 'This is an old Excel workbook (.xls), or one with a password.', SAVE_AS],
  [
    /^(800[2-5]|28(6c|64)703.0a)/,
    'This is a Python pickle, which can run code and is never opened.',
    'Save its table as CSV or its matrix as .npy.',
  ],
  [/^25504446/, 'This is a PDF document.', 'Ask its source for the table as CSV.'],
  [
    /^(377abcaf|526172211a|425a683.314159|fd377a58|28b52ffd)/,
    'This kind of archive cannot be read.',
    REPACK,
  ],
  [/^.{514}7573746172(00|20)/, 'This is a tar archive.', REPACK],
  [/^4344460[125]/, 'This is a NetCDF file.', EXPORT],
  [
    /^53514c69746520/,
    'This is an SQLite database or a GeoPackage.',
    'Export the table as CSV or GeoJSON, or give a layer of roads as --roads.',
  ],
  [/^.{8}0a094f534d486561646572/, 'This is an OpenStreetMap extract.', 'Give it as --roads.'],
  [/^(89504e47|ffd8ff|47494638|49492a00|4d4d002a)/, 'This is a picture.', 'Choose a table.'],
];

export function refuseForeign(file: string, head: Buffer): void {
  const start = head.toString('hex', 0, 300);
  const found = FOREIGN.find(([pattern]) => pattern.test(start));
  if (found) throw new ForeignFile(found[1], found[2], { file });
  if (/^\W*<(!doctype html|html)/i.test(head.toString('latin1', 0, 100))) {
    const remedy = 'If it shows a table, open it in a spreadsheet and save that as .xlsx or CSV.';
    throw new ForeignFile('This is a web page, perhaps from a failed download.', remedy, { file });
  }
}
