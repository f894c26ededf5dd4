import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';

/** The bundle, as in an installed package. */
const LAUNCHER = path.resolve(import.meta.dirname, '../../out/main/cli.js');

export interface Server {
  /** With the token. */
  readonly address: string;
  stop(): Promise<unknown>;
}

/** Starts the real `kits serve` on a free port. `printed` is all that came before its address. */
export async function serve(
  project: string,
  { command = [process.execPath, LAUNCHER, 'serve'], env = process.env, detached = false } = {},
): Promise<Server & { printed: string }> {
  const words = ['--port', '0', '--no-open', '--project', project];
  const child = spawn(command[0], [...command.slice(1), ...words], { env, detached });
  let printed = '';
  const exited = once(child, 'exit');
  const address = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        printed += text;
        const found = /(http:\/\/127\S+)\s/.exec(printed);
        if (found) resolve(found[1]);
      });
    }
    void exited.then(() => reject(new Error(`kits serve ended: ${printed}`)));
  });
  return {
    address,
    printed,
    async stop() {
      // A detached command leads a group, all of which is stopped as by Ctrl+C.
      if (detached && child.pid) process.kill(-child.pid, 'SIGINT');
      else child.kill();
      await exited;
    },
  };
}
