import path from 'node:path';
import { z } from 'zod';
import {
  outlineLayerSchema,
  type Basemap,
  type basemapApi,
  type OutlineLayer,
} from '../../../src-shared/api/basemap.ts';
import { messageOf } from '../../../src-shared/domain/errors.ts';
import type { CallContext, Handlers } from '../handler.ts';
import type { TileArchive } from '../../basemap/archive.ts';
import { explainArchiveFault, openArchive } from '../../basemap/open-archive.ts';
import { onlineTile } from '../../basemap/online.ts';
import { tileFrom } from '../../basemap/tile.ts';

/** A project keeps the path of its tile file, which may be huge, and its layers whole. */
const [ARCHIVE, LAYERS] = ['basemap.archive', 'basemap.layers'];

let latest: { file: string; archive: TileArchive } | null = null;

function archiveFile(context: CallContext): string | null {
  return context.store().preferences.get(ARCHIVE, z.string().nullable()) ?? null;
}

function storedLayers(context: CallContext): OutlineLayer[] {
  return context.store().preferences.get(LAYERS, z.array(outlineLayerSchema)) ?? [];
}

function release(): void {
  latest?.archive.close();
  latest = null;
}

async function reopen(file: string): Promise<TileArchive> {
  const archive = await openArchive(file);
  release();
  latest = { file, archive };
  return archive;
}

/** Credits are often links. The map shows their words alone. */
function plainCredit(html: string): string {
  return html
    .replace(/<[^>]*>/g, '')
    .replaceAll('&copy;', '©')
    .replaceAll('&amp;', '&')
    .trim();
}

async function describe(context: CallContext): Promise<Basemap> {
  const file = archiveFile(context);
  const bare = { archive: null, fault: null, layers: storedLayers(context) };
  if (file === null) return bare;
  try {
    const { minZoom, maxZoom, attribution } = await reopen(file);
    return { ...bare, archive: { file, minZoom, maxZoom, attribution: plainCredit(attribution) } };
  } catch (error) {
    return { ...bare, fault: messageOf(error) };
  }
}

/** Takes out the layer of that name, and puts any others in its place. */
function replaceLayer(name: string, by: OutlineLayer[], context: CallContext): Promise<Basemap> {
  const others = storedLayers(context).filter((layer) => layer.name !== name);
  context.store().preferences.set(LAYERS, [...others, ...by]);
  return describe(context);
}

export const handlers: Handlers<typeof basemapApi> = {
  'basemap.get': (_, context) => describe(context),

  async 'basemap.setArchive'(request, context) {
    const file = request.file === null ? null : path.resolve(request.file);
    if (file === null) release();
    else await reopen(file);
    context.store().preferences.set(ARCHIVE, file);
    return describe(context);
  },

  async 'basemap.addLayer'({ file }, context) {
    const layer = await (await import('../../basemap/outline-layer.ts')).readOutlineLayer(file);
    return replaceLayer(layer.name, [layer], context);
  },

  'basemap.removeLayer': ({ name }, context) => replaceLayer(name, [], context),

  async 'basemap.tile'(address, context) {
    const file = archiveFile(context);
    if (file === null || Math.max(address.x, address.y) >= 2 ** address.z) return null;
    try {
      const archive = latest?.file === file ? latest.archive : await reopen(file);
      return tileFrom(await archive.read(address));
    } catch (error) {
      throw explainArchiveFault(error, file);
    }
  },

  'basemap.onlineTile': ({ template, ...address }, { fetch }) =>
    onlineTile(template, address, fetch),
};
