/** Users' machines, as environments to run programs in, and the forms in which we reach them. */

import { execFile, execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { installedPath } from '../../src-main/system/installation.ts';
import { scratch } from '../support/scratch.ts';

/** This machine as its user's shell has it: its own Node, and nothing of npm's scripts. */
export const THIS_MACHINE = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_|KITS_|VITEST|CI$)/.test(name)),
  ),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(path.delimiter),
  npm_config_prefer_offline: 'true',
};

const onPath = (name) =>
  THIS_MACHINE.PATH.split(path.delimiter)
    .map((folder) => path.join(folder, name))
    .find((file) => existsSync(file));

/** A machine with no compiler, make or Python. `programs` replaces some of the few that it has. */
export function bareMachine(programs = {}) {
  const file = scratch();
  for (const name of ['node', 'npm', 'git', 'sh', 'env', 'sed', 'basename', 'uname'])
    symlinkSync(programs[name] ?? onPath(name), file(name));
  return { ...THIS_MACHINE, PATH: file('.') };
}

/** Runs programs in a folder, and gives what they print. One that fails rejects. */
export const shellIn =
  (cwd, env = THIS_MACHINE) =>
  (program, ...words) =>
    promisify(execFile)(program, words, { cwd, env, maxBuffer: 2 ** 28 });

/** The `npm` program of that version. */
export async function npmOfVersion(version) {
  const file = scratch();
  file('package.json', '{}');
  await shellIn(file('.'))('npm', 'install', `npm@${version}`);
  return file('node_modules/npm/bin/npm-cli.js');
}

/** The tarball of this checkout, which is built already. */
export async function tarball() {
  const file = scratch();
  const words = ['pack', '--ignore-scripts', '--silent', '--pack-destination', file('.')];
  return file((await shellIn(installedPath())('npm', ...words)).stdout.trim());
}

/** A git repository whose one commit is this checkout as it stands, committed or not. */
export function repository() {
  const folder = scratch()('kits-planner');
  const git = (cwd, ...words) => execFileSync('git', words, { cwd, encoding: 'utf8' });
  const names = git(
    installedPath(),
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  );
  mkdirSync(folder);
  for (const name of names.split('\0').filter((each) => each && existsSync(installedPath(each))))
    cpSync(installedPath(name), path.join(folder, name));
  git(folder, 'init', '--quiet');
  git(folder, 'add', '.');
  git(folder, '-c', 'user.name=test', '-c', 'user.email=', 'commit', '--quiet', '--message=Test');
  return folder;
}
