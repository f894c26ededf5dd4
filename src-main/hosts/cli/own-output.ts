import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../../src-shared/domain/errors.ts';
import { textsOf } from './flags.ts';

const INPUT_FLAGS = [
  'readings',
  'stations',
  'edges',
  'roads',
  'targets',
  'candidates',
  'weights',
  'area',
  'exclude',
  'region',
  'logo',
  'raster',
  'project',
];
const OUTPUT_FLAGS = ['out', 'chart'];
/** Results that no reader takes, and that may so be written again into a folder of inputs. */
const NEVER_READ = /\.(?:pdf|docx|html?|tiff?|svg)$/i;

/** Only the system's own function knows that Windows and macOS ignore the case of a name. */
const realPathsOf = (given: unknown): string[] =>
  [given]
    .flat()
    .flatMap((file) =>
      typeof file === 'string' && existsSync(file) ? realpathSync.native(file) : [],
    );

const filesOfPairs = (given: unknown): string[] =>
  textsOf(given).map((pair) => pair.replace(/^[^=]*=/, ''));

/** A file in a folder may be a link to one elsewhere, so it counts under both of its paths. */
function isWithin(file: string, folder: string): boolean {
  const [parent] = realPathsOf(path.dirname(file));
  return [...realPathsOf(file), path.join(parent, path.basename(file))].some((real) =>
    real.startsWith(path.join(folder, path.sep)),
  );
}

/** A slip of the hand must not replace the user's data with a result. */
export function requireOwnOutput(flags: Readonly<Record<string, unknown>>): void {
  for (const output of OUTPUT_FLAGS) {
    const file = flags[output];
    if (typeof file !== 'string' || !existsSync(file)) continue;
    const remedy = `Name another for --${output}.`;
    for (const input of INPUT_FLAGS) {
      const given = realPathsOf(input === 'raster' ? filesOfPairs(flags.raster) : flags[input]);
      if (given.includes(realpathSync.native(file)))
        throw new InputError(`This file is also given as --${input}.`, remedy, { file });
      if (!NEVER_READ.test(file) && given.some((folder) => isWithin(file, folder)))
        throw new InputError(
          `This file is read as part of the folder given as --${input}.`,
          remedy,
          { file },
        );
    }
  }
}

export function outputWarnings({ out, readings }: Readonly<Record<string, unknown>>): string[] {
  if (typeof out !== 'string' || NEVER_READ.test(out) || !existsSync(path.dirname(out))) return [];
  return realPathsOf(readings).some((folder) => isWithin(out, folder))
    ? [
        `${out} is in the folder given as --readings, and would be read with it next time. Move it elsewhere.`,
      ]
    : [];
}
