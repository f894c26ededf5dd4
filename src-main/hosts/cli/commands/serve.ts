import path from 'node:path';
import type { Command } from 'commander';
import { portFlag } from '../flags.ts';
import { print } from '../run.ts';

type ServeFlags = { port?: number; open: boolean; project?: string; json?: boolean };

async function serve(flags: ServeFlags): Promise<void> {
  const [{ serveProject }, { requireBuiltPage }, { defaultProject }] = await Promise.all([
    import('../../http/server.ts'),
    import('../../page-files.ts'),
    import('../../default-project.ts'),
  ]);
  requireBuiltPage();
  const project = path.resolve(flags.project ?? defaultProject());
  const { address, close } = await serveProject(project, flags.port);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, close);
  print(
    { address, project },
    flags,
    () => `KITS Planner is at ${address}\nProject: ${project}\nPress Ctrl+C to stop.`,
  );
  if (!flags.open) return;
  const { default: open } = await import('open');
  await open(address).catch(() => console.error('No browser could be started: open that address.'));
}

export function define(command: Command): void {
  command
    .description('show the window in a browser on this machine')
    .option(
      '--port <number>',
      'the port on 127.0.0.1; 0 picks a free one (default: 5487 if free)',
      portFlag,
    )
    .option('--no-open', 'do not start a browser')
    .option(
      '--project <file>',
      'the project file (default: "KITS Planner/My project.kits" at home)',
    )
    .option('--json', 'print the address as JSON')
    .action(serve);
}
