import { fork } from 'node:child_process';
import type { ProcessMessage, StartProcess } from '../../service/processes/messages.ts';
import { PROCESS_ENTRY } from '../process-entry.ts';

/** Node heeds HTTP_PROXY and HTTPS_PROXY only when told to. As in a browser, loopback is direct. */
function proxyVariables({ no_proxy, NO_PROXY }: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const given = no_proxy ?? NO_PROXY ?? '';
  const direct = given === '*' ? given : `localhost,127.0.0.1,[::1],${given}`;
  return { NODE_USE_ENV_PROXY: '1', no_proxy: direct, NO_PROXY: direct };
}

export const forkProcess: StartProcess = ({ onMessage, onExit }) => {
  const env = { ...process.env, ...proxyVariables(process.env) };
  const child = fork(PROCESS_ENTRY, { serialization: 'advanced', execArgv: [], env });
  const kill = (): void => void child.kill('SIGKILL');
  child.on('message', (message: ProcessMessage) => onMessage(message));
  // 'close' follows an error too, also where the process could not be started.
  child.on('error', kill);
  child.once('close', (code, signal) => onExit(signal ?? `exit code ${code}`));
  return { send: (order) => void child.send(order), kill };
};
