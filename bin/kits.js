#!/usr/bin/env node
import { existsSync } from 'node:fs';
import module from 'node:module';
import { endWithLauncher, isNodeRecent, runOnBundledNode } from './bundled-node.js';

if (isNodeRecent()) {
  endWithLauncher();
  module.enableCompileCache();
  // A checkout runs its source as it is. Node will not do that for an installed package.
  const source = new URL('../src-main/hosts/cli/main.ts', import.meta.url);
  const isCheckout = existsSync(source) && !source.pathname.includes('/node_modules/');
  await import(isCheckout ? source.href : '../out/main/cli.js');
} else {
  runOnBundledNode(process.argv.slice(1));
}
