/** The lint rule that holds the layers of docs/architecture.md, and forbids cycles of imports. */
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const main = (...folders) => folders.map((folder) => `src-main/${folder}`);

/** From the top down. A folder may import from itself and from the lines below its own. */
const LAYERS = [
  main('hosts'),
  main('service'),
  main('report'),
  main('store', 'import', 'export', 'basemap'),
  main('planning'),
  main('validation'),
  main('estimation'),
  main('uncertainty'),
  main('methods'),
  main('geostatistics', 'health'),
  main('engines'),
  main('network'),
  main('numerics', 'system'),
  ['api', 'domain', 'presentation'].map((folder) => `src-shared/${folder}`),
];
const ROOT = path.resolve(import.meta.dirname, '..');

/** @param {string} file @returns {string} */
const fromRoot = (file) => path.relative(ROOT, file).replaceAll(path.sep, '/');

/** @param {string} file @returns {string} */
const folderOf = (file) => file.split('/', 2).join('/');

/** @param {string} importer @param {string} imported @returns {boolean} */
function mayImport(importer, imported) {
  if (importer.startsWith('src-renderer/')) {
    return /^(src-renderer|src-shared|resources)\//.test(imported);
  }
  const [from, to] = [importer, imported].map(folderOf);
  const [upper, lower] = [from, to].map((at) => LAYERS.findIndex((line) => line.includes(at)));
  if (upper < 0 || lower < upper) return false;
  return lower > upper || from === to || from.startsWith('src-shared/');
}

/** @type {Map<string, {changedMs: number, imports: string[]}>} */
const scanned = new Map();

/** Imports of types count too. @param {string} file @returns {string[]} */
function importsOf(file) {
  const changedMs = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changedMs === undefined || !/\.(ts|vue)$/.test(file)) return [];
  if (scanned.get(file)?.changedMs !== changedMs) {
    const imports = ts
      .preProcessFile(fs.readFileSync(file, 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => path.resolve(path.dirname(file), fileName));
    scanned.set(file, { changedMs, imports });
  }
  return scanned.get(file).imports;
}

/** The shortest chain of imports. @param {string} from @param {string} to @returns {string[] | undefined} */
function chainBetween(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
}

/** @type {import('eslint').Rule.RuleModule} */
export const importDirection = {
  meta: {
    type: 'problem',
    messages: {
      upward: '{{importer}} may not import {{imported}}: see docs/architecture.md.',
      cycle: 'This import closes a cycle: {{chain}}.',
    },
  },
  create(context) {
    const file = path.resolve(context.filename);
    const check = ({ source: node }) => {
      if (typeof node?.value !== 'string' || !node.value.startsWith('.')) return;
      const target = path.resolve(path.dirname(file), node.value);
      const [importer, imported] = [file, target].map(fromRoot);
      if (!mayImport(importer, imported)) {
        return context.report({ node, messageId: 'upward', data: { importer, imported } });
      }
      const chain = chainBetween(target, file)?.map(fromRoot).join(' → ');
      if (chain) context.report({ node, messageId: 'cycle', data: { chain } });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
