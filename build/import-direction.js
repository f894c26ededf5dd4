import path from 'node:path';

/** From the top down. A folder may import from its own layer and from those below it. */
const LAYERS = [
  ['src-main/hosts'],
  ['src-main/service'],
  ['store', 'import', 'export', 'report', 'planning', 'evaluation'].map((at) => `src-main/${at}`),
  ['src-main/methods'],
  ['src-main/engines'],
  ['src-main/network', 'src-main/system'],
  ['src-shared'],
];
const ROOT = path.resolve(import.meta.dirname, '..');

/** @param {string} file @returns {string} */
const fromRoot = (file) => path.relative(ROOT, file).replaceAll(path.sep, '/');

/** @param {string} file @returns {number} */
const layerOf = (file) =>
  LAYERS.findIndex((folders) => folders.some((folder) => file.startsWith(`${folder}/`)));

/** @param {string} importer @param {string} imported @returns {boolean} */
function mayImport(importer, imported) {
  if (importer.startsWith('src-renderer/')) {
    return /^(src-renderer|src-shared|resources)\//.test(imported);
  }
  return layerOf(importer) >= 0 && layerOf(imported) >= layerOf(importer);
}

/** @type {import('eslint').Rule.RuleModule} */
export const importDirection = {
  meta: {
    type: 'problem',
    messages: { upward: '{{importer}} may not import {{imported}}: see docs/architecture.md.' },
  },
  create(context) {
    const importer = fromRoot(context.filename);
    const check = ({ source }) => {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const imported = fromRoot(path.resolve(path.dirname(context.filename), source.value));
      if (!mayImport(importer, imported)) {
        context.report({ node: source, messageId: 'upward', data: { importer, imported } });
      }
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
