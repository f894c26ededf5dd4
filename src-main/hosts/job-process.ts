/** The entry point of a job process, under `fork` and under Electron's `utilityProcess` alike. */

import { constants, setPriority } from 'node:os';
import type { JobMessage, JobOrder } from '../service/jobs/messages.ts';
import { runJob } from '../service/jobs/run-job.ts';

const OWNER = process.ppid;
const electronPort = process.versions.electron ? process.parentPort : undefined;

function send(message: JobMessage): void {
  // A busy job hears no events, so it looks for its owner whenever it reports.
  if (process.ppid !== OWNER) process.exit(1);
  if (electronPort) electronPort.postMessage(message);
  else process.send?.(message);
}

try {
  setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
} catch {
  // It is lower already, or this system does not allow it. The window only feels slower then.
}
if (electronPort) electronPort.once('message', ({ data }) => void runJob(data, send));
else process.on('message', (order: JobOrder) => void runJob(order, send));
