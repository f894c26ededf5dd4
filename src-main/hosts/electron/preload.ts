/** Runs in the sandbox, built as CommonJS. The page gets this object and nothing else of Electron. */

import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { HostEvent, HostLink } from '../../../src-shared/api/bridge.ts';
import { CHANNELS } from './channels.ts';

const link: HostLink = {
  kind: 'electron',
  send: (route, request) => ipcRenderer.invoke(CHANNELS.call, route, request),
  onEvent(listener) {
    const relay = (_sender: unknown, event: HostEvent): void => listener(event);
    ipcRenderer.on(CHANNELS.event, relay);
    return () => void ipcRenderer.off(CHANNELS.event, relay);
  },
  pathsOf: async (files) => files.map((file) => webUtils.getPathForFile(file)),
  chooseSavePath: (suggestedName) => ipcRenderer.invoke(CHANNELS.savePath, suggestedName),
  // The service has already written to the place that the user chose.
  deliver: () => Promise.resolve(),
};

contextBridge.exposeInMainWorld('kitsHost', link);
