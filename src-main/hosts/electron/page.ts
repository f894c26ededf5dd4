import path from 'node:path';
import type { Service } from '../../service/service.ts';
import { pageFile } from '../page-files.ts';
import { CHANNELS } from './channels.ts';
import type { Caller, Desktop } from './desktop.ts';

/** A scheme of our own gives the page an origin and headers, which `file:` does not. */
const SCHEME = 'kits';
export const PAGE_URL = `${SCHEME}://planner/`;

const LOCAL_SCHEMES = [`${SCHEME}:`, 'blob:', 'data:', 'devtools:'];

/** Electron takes this only before it is ready. */
export function declarePageScheme({ protocol }: Desktop): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

/** Serves the built page, and cuts it off from the network and from devices. */
export function servePage({ protocol, session: { defaultSession } }: Desktop): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = await pageFile(new URL(url).pathname);
    return file
      ? new Response(file.content, { headers: file.headers })
      : new Response(null, { status: 404 });
  });
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !LOCAL_SCHEMES.some((scheme) => url.startsWith(scheme)) }),
  );
  defaultSession.setPermissionRequestHandler((_page, _permission, answer) => answer(false));
  // Chromium would download a dictionary for each language.
  defaultSession.setSpellCheckerLanguages([]);
}

function requireOurPage({ senderFrame }: Caller): void {
  if (!senderFrame?.url.startsWith(PAGE_URL)) throw new Error('Only the page may call.');
}

/** The other end of preload.ts. The service validates each request. */
export function answerPage({ app, dialog, ipcMain }: Desktop, service: () => Service): void {
  ipcMain.handle(CHANNELS.call, (caller, route, request) => {
    requireOurPage(caller);
    return service().answer(String(route), request);
  });
  ipcMain.handle(CHANNELS.savePath, async (caller, suggestedName) => {
    requireOurPage(caller);
    const name = path.basename(String(suggestedName));
    const extension = path.extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog({
      defaultPath: path.join(app.getPath('documents'), name),
      filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? null : filePath;
  });
}
