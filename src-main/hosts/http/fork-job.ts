import { fork } from 'node:child_process';
import type { JobMessage, StartJobProcess } from '../../service/jobs/messages.ts';
import { GRACE_MS, JOB_ENTRY } from '../job-entry.ts';

export const forkJobProcess: StartJobProcess = ({ onMessage, onExit }) => {
  const child = fork(JOB_ENTRY, { serialization: 'advanced', execArgv: [] });
  child.on('message', (message: JobMessage) => onMessage(message));
  // 'close' follows an error too, also where the process could not be started.
  child.on('error', () => child.kill('SIGKILL'));
  child.once('close', (code, signal) => onExit(signal ?? `exit code ${code}`));
  return {
    send: (order) => void child.send(order),
    stop() {
      child.kill();
      const last = setTimeout(() => child.kill('SIGKILL'), GRACE_MS);
      child.once('exit', () => clearTimeout(last));
    },
  };
};
