/** Where a job's process and the one for calls begin, under `fork` and `utilityProcess` alike. */

import { constants, setPriority } from 'node:os';
import type { Order, ProcessMessage } from '../service/processes/messages.ts';
import { obey } from '../service/processes/obey.ts';
import { requireModule } from '../system/installation.ts';
import { onPartialFile } from '../system/write-file.ts';

const OWNER = process.ppid;
const electronPort = process.versions.electron ? process.parentPort : undefined;

function send(message: ProcessMessage): void {
  // A busy job hears no events, so it looks for its owner whenever it reports.
  if (process.ppid !== OWNER) process.exit(1);
  if (electronPort) electronPort.postMessage(message);
  else process.send?.(message);
}

/** Chromium's network stack follows the system's proxy and certificates, and Node's does not. */
const electronFetch: typeof fetch = (...given) => requireModule('electron').net.fetch(...given);

function giveWayToWindow(): void {
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is lower already, or this system does not allow it. The window only feels slower then.
  }
}

function take(order: Order): void {
  if (order.kind === 'job') giveWayToWindow();
  void obey(order, { send, fetch: electronPort ? electronFetch : fetch });
}

// A utility process would only warn, and its owner would wait for ever.
process.on('unhandledRejection', (reason) => {
  console.error(reason);
  process.exit(1);
});
onPartialFile((file) => send({ type: 'writing', file }));
if (electronPort) electronPort.on('message', ({ data }) => take(data));
else process.on('message', take);
