#!/usr/bin/env node
import { existsSync } from 'node:fs';
import './recent-node.js';

// A checkout runs its source as it is. Node will not do that for an installed package.
const source = new URL('../src-main/hosts/cli/main.ts', import.meta.url);
if (existsSync(source) && !source.pathname.includes('/node_modules/')) {
  const { hasPackages } = await import('../build/checkout.js');
  if (!hasPackages('dependencies')) await import('../build/set-up.js');
  await import(source.href);
} else {
  await import('../out/main/cli.js');
}
