/** Gives a forked process what Electron's utility processes have, and takes Node's messaging away. */
import { createRequire } from 'node:module';

const send = process.send.bind(process);
Object.defineProperty(process.versions, 'electron', { value: 'stand-in' });
process.send = undefined;
process.parentPort = {
  on(event, listener) {
    process.on(event, (data) => {
      if (process.env.STAND_IN_REJECTS) void Promise.reject('A fault that nothing catches.');
      else listener({ data });
    });
  },
  postMessage: (message) => send(message),
};

const require = createRequire(import.meta.url);
const net = { fetch: async () => new Response(null, { status: 418 }) };
require.cache[require.resolve('electron')] = { loaded: true, exports: { net } };
