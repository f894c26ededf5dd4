/** `node build/tool.js NAME …` runs a dependency's command, or a script, on a recent Node. */
import { installPackages, toolScript } from './checkout.js';
import { runOnRecentNode } from './node-runtime.js';

const [name, ...words] = process.argv.slice(2);
await installPackages();
await runOnRecentNode([/\.[jt]s$/.test(name) ? name : toolScript(name), ...words]);
