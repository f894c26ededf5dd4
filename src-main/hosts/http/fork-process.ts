import { fork } from 'node:child_process';
import type { ProcessMessage, StartProcess } from '../../service/processes/messages.ts';
import { PROCESS_ENTRY } from '../process-entry.ts';

/** curl takes a proxy without its scheme. Node would not start on that, nor on any that it cannot read. */
function readableProxy(given: string | undefined): string | undefined {
  const address = given && URL.parse(given.includes('://') ? given : `http://${given}`);
  return address && /^https?:$/.test(address.protocol) ? address.href : undefined;
}

/** Node heeds these only when told to. As in a browser, loopback is reached directly. */
function proxyVariables(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const given = (name: string): string | undefined => env[name] || env[name.toUpperCase()];
  const direct = given('no_proxy') ?? '';
  const values = {
    http_proxy: readableProxy(given('http_proxy')),
    https_proxy: readableProxy(given('https_proxy')),
    no_proxy: direct === '*' ? direct : `localhost,127.0.0.1,[::1],${direct}`,
  };
  const capitalised = Object.entries(values).map(([name, value]) => [name.toUpperCase(), value]);
  return { NODE_USE_ENV_PROXY: '1', ...values, ...Object.fromEntries(capitalised) };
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
