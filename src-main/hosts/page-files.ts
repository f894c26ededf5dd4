import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { CONTENT_SECURITY_POLICY } from '../../src-shared/api/bridge.ts';
import { InputError } from '../../src-shared/domain/errors.ts';
import { installedPath } from '../system/installation.ts';

/** KITS_RENDERER names another build of the page, for work on the window. */
const FOLDER = path.resolve(process.env.KITS_RENDERER ?? installedPath('out/renderer'));

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

export const SAFETY_HEADERS = {
  'content-security-policy': CONTENT_SECURITY_POLICY,
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
};

export interface PageFile {
  readonly headers: Record<string, string>;
  readonly content: Uint8Array<ArrayBuffer>;
}

export function requireBuiltPage(): void {
  if (existsSync(path.join(FOLDER, 'index.html'))) return;
  throw new InputError('The page has not been built.', 'Run "npm run build".', { file: FOLDER });
}

/** The file of the built page at a URL's path. Null for anything else. */
export async function pageFile(pathname: string): Promise<PageFile | null> {
  const file = path.join(FOLDER, pathname === '/' ? 'index.html' : pathname);
  const type = CONTENT_TYPES[path.extname(file)];
  if (!type || !file.startsWith(FOLDER + path.sep)) return null;
  const content = await readFile(file).catch(() => null);
  return content && { headers: { ...SAFETY_HEADERS, 'content-type': type }, content };
}
