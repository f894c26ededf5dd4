/**
 * The install script. Nothing depends on it, since npm 12 does not run it unless it is allowed, and
 * it lets the install succeed. With `--required`, a failure to compile is an error.
 */
import { compileAddon } from './compile-addon.js';
import { findRecentNode } from './node-runtime.js';

// Fetched now, so that the first command needs no network.
await findRecentNode();
if (!(await compileAddon({ retries: true })) && process.argv.includes('--required'))
  process.exitCode = 1;
