import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';

const LAUNCHER = path.resolve(import.meta.dirname, '../../bin/kits.js');

export interface Server {
  /** With the token. */
  readonly address: string;
  stop(): Promise<void>;
}

/** Starts the real `kits serve` on a free port. */
export async function serve(
  project: string,
  { command = [process.execPath, LAUNCHER], env = process.env } = {},
): Promise<Server> {
  const words = ['serve', '--port', '0', '--no-open', '--project', project];
  const child = spawn(command[0], [...command.slice(1), ...words], { env });
  const exited = once(child, 'exit');
  const address = await new Promise<string>((resolve, reject) => {
    let printed = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        printed += text;
        const found = /(http:\/\/\S+)\s/.exec(printed);
        if (found) resolve(found[1]);
      });
    }
    void exited.then(() => reject(new Error(`kits serve ended: ${printed}`)));
  });
  return {
    address,
    async stop() {
      child.kill();
      await exited;
    },
  };
}
