/** Importing this hands the program over to Node 24, unless it is running on that already. */
import module from 'node:module';
import { Worker } from 'node:worker_threads';
import { isNodeRecent, runOnRecentNode } from '../build/node-runtime.js';

/** A launcher that is killed outright passes nothing on. A thread watches, since this one is busy. */
function endWithLauncher() {
  const launcher = Number(process.env.KITS_LAUNCHER);
  delete process.env.KITS_LAUNCHER;
  if (!launcher) return;
  const watch = `setInterval(() => process.ppid === ${launcher} || process.kill(process.pid, 'SIGKILL'), 200)`;
  new Worker(watch, { eval: true }).unref();
}

if (!isNodeRecent()) {
  await runOnRecentNode(process.argv.slice(1), { KITS_LAUNCHER: String(process.pid) });
}
endWithLauncher();
module.enableCompileCache();
