import { createWriteStream, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { writeWhole } from '../../system/write-file.ts';
import { Refusal } from './guard.ts';

/** A project reads its basemap and rasters for good, while other files are needed only to import them. */
const BASEMAP = /\.(?:pm|mb)tiles$/i;
const RASTER = /\.tiff?$/i;

/** A name that every system takes, and that cannot lead out of its folder. */
function plainName(name: string): string {
  return name.replace(/[\\/:*?"<>|\p{Cc}]|^\.+$|^$/gu, '_');
}

/** A browser knows no paths, so the files that it gives and gets pass through a private folder. */
export class Transfers {
  readonly #folder = mkdtempSync(path.join(tmpdir(), 'kits-'));
  readonly #reserved = new Set<string>();
  readonly #project: string;

  constructor(project: string) {
    this.#project = path.resolve(project);
  }

  #folderFor(batch: string, name: string): string {
    if (BASEMAP.test(name)) return `${this.#project}-basemaps`;
    // Two rasters may well both be called dem.tif.
    return path.join(
      RASTER.test(name) ? `${this.#project}-rasters` : this.#folder,
      plainName(batch),
    );
  }

  /** The files of one batch land side by side. */
  async receive(batch: string, name: string, content: Readable): Promise<string> {
    const folder = this.#folderFor(batch, name);
    const file = path.join(folder, plainName(name));
    mkdirSync(folder, { recursive: true });
    await writeWhole(file, (partial) => pipeline(content, createWriteStream(partial)));
    return file;
  }

  reserve(name: string): string {
    const file = path.join(mkdtempSync(path.join(this.#folder, 'out-')), plainName(name));
    this.#reserved.add(file);
    return file;
  }

  /** Only what was reserved can be fetched. */
  async read(file: string): Promise<Readable> {
    const handle = this.#reserved.has(file) ? await open(file).catch(() => null) : null;
    if (!handle) throw new Refusal(404, 'That file is not here. Save it again.');
    return handle.createReadStream();
  }

  discard(): void {
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
