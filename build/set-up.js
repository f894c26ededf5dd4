/** All that `npm start`, `npm test` and `npm pack` need first. */
import { buildBundle, installPackages } from './checkout.js';
import { compileAddon } from './compile-addon.js';
import { recentNode } from './node-runtime.js';

await recentNode();
await installPackages();
await compileAddon({ retries: false });
await buildBundle();
