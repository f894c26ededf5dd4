import type { StartProcess } from '../../service/processes/messages.ts';
import { PROCESS_ENTRY } from '../process-entry.ts';
import type { Desktop } from './desktop.ts';

/** Electron's own `kill` sends SIGTERM, which a busy process may never get round to. */
function killOutright(pid: number | undefined): void {
  try {
    if (pid !== undefined) process.kill(pid, 'SIGKILL');
  } catch {
    // It ended by itself just now.
  }
}

export function utilityProcesses({ utilityProcess }: Desktop): StartProcess {
  return ({ onMessage, onExit }) => {
    const child = utilityProcess.fork(PROCESS_ENTRY, [], { serviceName: 'KITS Planner service' });
    child.on('message', onMessage);
    // Unheard, this would be thrown in the main process. 'exit' follows it.
    child.on('error', (type, location) =>
      console.error(`${type} in a utility process: ${location}`),
    );
    child.once('exit', (code) => onExit(`exit code ${code}`));
    return {
      send: (order) => child.postMessage(order),
      kill() {
        // A process that is still starting has no id yet.
        child.once('spawn', () => killOutright(child.pid));
        killOutright(child.pid);
      },
    };
  };
}
