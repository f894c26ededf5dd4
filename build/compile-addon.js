/** Compiles the native engine into src-main/engines/kernels/build/, where there is a compiler. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { inStage, ROOT, runStep } from './step.js';

const ENGINE = path.join(ROOT, 'src-main/engines/kernels');
const SOURCES = ['binding.gyp', 'binding', 'core', 'arithmetic', 'targets'];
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
  return fs.existsSync(path.join(prefix, 'include/node/common.gypi'))
    ? [`--nodedir=${prefix}`]
    : [];
}

/** A quick look. node-gyp takes seconds to find none, and on a Mac its search opens a dialog. */
function hasCompiler() {
  if (process.platform === 'win32') {
    const programs = process.env['ProgramFiles(x86)'] ?? '';
    return fs.existsSync(path.join(programs, 'Microsoft Visual Studio/Installer/vswhere.exe'));
  }
  const probe =
    process.platform === 'darwin' ? 'xcode-select -p' : `${process.env.CXX ?? 'c++'} --version`;
  return spawnSync(probe, { shell: true }).status === 0;
}

/** Builds in a folder of its own and renames the result, so running programs keep a whole addon. */
function compile() {
  return inStage(path.join(BUILD, 'stage-'), async (stage) => {
    for (const source of SOURCES) {
      fs.cpSync(path.join(ENGINE, source), path.join(stage, source), { recursive: true });
    }
    const command = [process.execPath, nodeGyp(), 'rebuild', '--jobs=max', ...headerOptions()];
    const log = fs.openSync(LOG, 'w');
    const options = { cwd: stage, stdio: ['ignore', log, log] };
    const isCompiled = await runStep('Compiling the native engine', command, options);
    fs.closeSync(log);
    if (isCompiled) fs.renameSync(path.join(stage, 'build/Release/kits_native.node'), ADDON);
  });
}

/**
 * @param {{ retries: boolean }} options Whether to try again on sources that have failed here.
 * @returns {Promise<boolean>} Whether the addon is there and current. It never throws.
 */
export async function compileAddon({ retries }) {
  try {
    const wanted = fingerprint();
    const wasTried = fs.existsSync(STAMP) && fs.readFileSync(STAMP, 'utf8') === wanted;
    if (!wasTried || (retries && !fs.existsSync(ADDON))) {
      // An addon from other sources must not outlive a failure here.
      fs.rmSync(ADDON, { force: true });
      if (!hasCompiler()) throw new Error('There is no C++ compiler here.');
      await compile();
      fs.writeFileSync(STAMP, wanted);
    }
    if (fs.existsSync(ADDON)) return true;
    throw new Error(`The native engine did not compile: see ${LOG}.`);
  } catch (error) {
    console.error(`${error.message} KITS will train on WebAssembly instead.`);
    return false;
  }
}
