/**
 * The install script: compiles the native engine into src-main/engines/native/build/.
 *
 * It always lets the install succeed, since KITS also runs on WebAssembly. With `--required` a
 * failure is an error, which suits CI and releases. It must run on Node 20.
 */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const ENGINE = fileURLToPath(new URL('../src-main/engines/native', import.meta.url));
const SOURCES = ['binding.gyp', 'binding', 'core', 'kernels', 'targets'];
const BUILD = path.join(ENGINE, 'build');
const ADDON = path.join(BUILD, 'kits_native.node');
const STAMP = path.join(BUILD, 'sources.sha256');
const LOG = path.join(BUILD, 'compile.log');

function filesIn(entry) {
  if (!fs.statSync(entry).isDirectory()) return [entry];
  return fs
    .readdirSync(entry)
    .sort()
    .map((name) => path.join(entry, name));
}

/** N-API makes the addon independent of the version of Node or Electron, but not of the system. */
function fingerprint() {
  const hash = createHash('sha256').update(`${process.platform} ${process.arch}`);
  for (const file of SOURCES.flatMap((source) => filesIn(path.join(ENGINE, source)))) {
    hash.update(path.basename(file)).update(fs.readFileSync(file));
  }
  return hash.digest('hex');
}

/** npm carries node-gyp and tells its scripts where. A checkout has one of its own too. */
function nodeGyp() {
  return (
    process.env.npm_config_node_gyp ??
    createRequire(import.meta.url).resolve('node-gyp/bin/node-gyp.js')
  );
}

/** Headers that are already here spare a download. Windows needs one anyway, for node.lib. */
function headerOptions() {
  if (process.platform === 'win32' || process.env.npm_config_nodedir) return [];
  const prefix = path.resolve(fs.realpathSync(process.execPath), '../..');
  const bundled = path.join(prefix, 'node_modules', `node-${process.platform}-${process.arch}`);
  const found = [prefix, bundled].find((folder) =>
    fs.existsSync(path.join(folder, 'include/node/common.gypi')),
  );
  return found ? [`--nodedir=${found}`] : [];
}

/** Builds in a folder of its own and renames the result, so running programs keep a whole addon. */
function compile() {
  fs.mkdirSync(BUILD, { recursive: true });
  const stage = fs.mkdtempSync(path.join(BUILD, 'stage-'));
  const log = fs.openSync(LOG, 'w');
  try {
    for (const source of SOURCES) {
      fs.cpSync(path.join(ENGINE, source), path.join(stage, source), { recursive: true });
    }
    const words = [nodeGyp(), 'rebuild', '--jobs=max', ...headerOptions()];
    const options = { cwd: stage, stdio: ['ignore', log, log] };
    if (spawnSync(process.execPath, words, options).status !== 0) {
      throw new Error(`The compiler is missing or failed: see ${LOG}`);
    }
    fs.renameSync(path.join(stage, 'build/Release/kits_native.node'), ADDON);
  } finally {
    fs.closeSync(log);
    fs.rmSync(stage, { recursive: true, force: true });
  }
}

function compileUnlessCurrent() {
  const wanted = fingerprint();
  const isBuilt = fs.existsSync(ADDON) && fs.existsSync(STAMP);
  if (isBuilt && fs.readFileSync(STAMP, 'utf8') === wanted) return;
  console.error('Compiling the native engine of KITS Planner…');
  compile();
  fs.writeFileSync(STAMP, wanted);
}

try {
  compileUnlessCurrent();
} catch (error) {
  console.error(
    `The native engine was not built, so training will be slower. ${error.message}\n` +
      'Everything still works. "kits doctor" says what to install.',
  );
  if (process.argv.includes('--required')) process.exitCode = 1;
}
