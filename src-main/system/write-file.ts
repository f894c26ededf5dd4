import { existsSync, rmSync, statSync } from 'node:fs';
import { access, constants, open, realpath, rename } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../src-shared/domain/errors.ts';
import { explainFileFault } from './file-faults.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'] as const;

let announce: (partial: string) => void = () => undefined;

/** For a process whose owner removes these files, should it be killed while it writes one. */
export function onPartialFile(listener: (partial: string) => void): void {
  announce = listener;
}

/**
 * Lets `write` fill a file beside the wanted one, which takes its place only when whole. A failed
 * or cancelled write leaves an existing file as it was.
 */
export async function writeWhole(
  file: string,
  write: (partial: string) => Promise<void>,
): Promise<void> {
  const target = await realpath(file).catch(() => file);
  if (existsSync(target) && !statSync(target).isFile()) {
    throw new InputError('This is a folder or a device.', 'Name an ordinary file.', { file });
  }
  const partial = path.join(path.dirname(target), `.kits-${process.pid}-${path.basename(file)}`);
  const discard = (): void => rmSync(partial, { force: true });
  const stop = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  let created = false;
  announce(path.resolve(partial));
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    await (await open(partial, 'w')).close();
    created = true;
    await write(partial);
    const written = await open(partial, 'r+');
    await written.sync().finally(() => written.close());
    await rename(partial, target);
  } catch (error) {
    if (created) discard();
    throw explainFileFault(error, file);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

/** Finds out before long work that its result could not be written. */
export async function requireWritable(file: string): Promise<void> {
  try {
    await access(path.dirname(file), constants.W_OK);
    if (existsSync(file)) await (await open(file, 'r+')).close();
  } catch (error) {
    throw explainFileFault(error, file);
  }
}
