import type { StartJobProcess } from '../../service/jobs/messages.ts';
import { GRACE_MS, JOB_ENTRY } from '../job-entry.ts';
import type { Desktop } from './desktop.ts';

function killOutright(pid: number | undefined): void {
  try {
    if (pid !== undefined) process.kill(pid, 'SIGKILL');
  } catch {
    // It ended by itself just now.
  }
}

export function utilityJobs({ utilityProcess }: Desktop): StartJobProcess {
  return ({ onMessage, onExit }) => {
    const child = utilityProcess.fork(JOB_ENTRY, [], { serviceName: 'KITS Planner job' });
    child.on('message', onMessage);
    child.once('exit', (code) => onExit(`exit code ${code}`));
    return {
      send: (order) => child.postMessage(order),
      stop() {
        // A process that is still starting cannot be killed yet.
        if (!child.kill()) child.once('spawn', () => child.kill());
        const last = setTimeout(() => killOutright(child.pid), GRACE_MS);
        child.once('exit', () => clearTimeout(last));
      },
    };
  };
}
