import { existsSync } from 'node:fs';
import { messageOf } from '../../../src-shared/domain/errors.ts';
import { installedPath, requireModule } from '../../system/installation.ts';
import type { KernelLibrary } from './library.ts';

/** A packaged app keeps its addons beside the archive, where the system can load them. */
function addonPath(): string {
  return installedPath('src-main/engines/kernels/build/kits_native.node').replace(
    /app\.asar(?=[\\/])/,
    'app.asar.unpacked',
  );
}

let loaded: KernelLibrary | undefined;

/** What binding/addon.cc exports. Throws the reason where it is missing or cannot be loaded. */
export function loadAddon(): KernelLibrary {
  if (process.env.KITS_NO_ADDON) throw new Error('KITS_NO_ADDON is set.');
  if (loaded) return loaded;
  const file = addonPath();
  if (!existsSync(file)) throw new Error('It was not compiled when KITS Planner was installed.');
  try {
    loaded = requireModule(file) as KernelLibrary;
    return loaded;
  } catch (error) {
    throw new Error(`It does not load on this system: ${messageOf(error)}`, { cause: error });
  }
}
