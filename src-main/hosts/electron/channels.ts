/** The IPC channels between the preload script and the main process. */
export const CHANNELS = {
  call: 'kits:call',
  savePath: 'kits:save-path',
  event: 'kits:event',
} as const;
