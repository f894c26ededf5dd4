/**
 * `npm run build:wasm` compiles the kernels into kits.wasm, which is kept in the repository so that
 * users need no compiler. With `--check` it only compares, and fails where that is out of date.
 */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ROOT, stop } from './step.js';

const ENGINE = path.join(ROOT, 'src-main/engines/kernels');
const MODULE = path.join(ENGINE, 'wasm/kits.wasm');
const PACKAGES = 'clang-19 lld-19 libc++-19-dev-wasm32 libclang-rt-19-dev-wasm32 wasi-libc';

const sourcesIn = (folder) =>
  fs
    .readdirSync(path.join(ENGINE, folder))
    .filter((name) => name.endsWith('.cc') && name !== 'processor.cc')
    .map((name) => `${folder}/${name}`)
    .sort();

const SOURCES = [...['core', 'wasm'].flatMap(sourcesIn), 'targets/plain.cc', 'targets/simd128.cc'];
const COMPILING = [
  '-c -std=c++17 -O3 -Wall -Werror -fno-exceptions -fno-rtti -fno-math-errno',
  '-msimd128 -mrelaxed-simd -matomics -mbulk-memory -mnontrapping-fptoint',
  // Strength reduction hides constant offsets, which V8 then adds up in the innermost loop.
  '-mllvm -disable-lsr',
];
/** Apart from compiling, or clang would also run whichever wasm-opt it found. */
const LINKING = [
  '-mexec-model=reactor -o kits.wasm',
  // The C library was built without threads. wasm/memory.cc locks the little that is used of it.
  '-Wl,--shared-memory,--import-memory,--no-check-features',
  `-Wl,--initial-memory=${2 ** 20},--max-memory=${2 ** 32}`,
  `-Wl,--export=__stack_pointer,--stack-first,-z,stack-size=${2 ** 18},--strip-all`,
];

/** @returns {Buffer | undefined} */
function compiled() {
  const cwd = fs.mkdtempSync(path.join(tmpdir(), 'kits-'));
  const clang = (flags, files) => {
    const words = ['--target=wasm32-wasi', ...flags.join(' ').split(' '), ...files];
    return spawnSync('clang++-19', words, { cwd, stdio: 'inherit' }).status === 0;
  };
  try {
    const sources = SOURCES.map((source) => path.join(ENGINE, source));
    const isBuilt = clang(COMPILING, sources) && clang(LINKING, fs.readdirSync(cwd).sort());
    return isBuilt ? fs.readFileSync(path.join(cwd, 'kits.wasm')) : undefined;
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

const fresh = compiled() ?? stop(`The kernels did not compile. They need Debian 12's ${PACKAGES}.`);
if (!process.argv.includes('--check')) fs.writeFileSync(MODULE, fresh);
else if (!fresh.equals(fs.readFileSync(MODULE))) {
  stop('kits.wasm is out of date. Run "npm run build:wasm" and commit the result.');
}
