import { globSync, readFileSync } from 'node:fs';
import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { importDirection } from '../build/import-direction.js';
import { installedPath } from '../src-main/system/installation.ts';

const CONFIG = {
  files: ['**/*.ts'],
  plugins: { kits: { rules: { importDirection } } },
  rules: { 'kits/importDirection': 'error' },
};
const faultsIn = (filename, code) =>
  new Linter().verify(code, CONFIG, { filename }).map(({ messageId }) => messageId);

const LINES = [
  'hosts',
  'service',
  'report',
  'store import export basemap',
  'planning',
  'validation',
  'estimation',
  'uncertainty',
  'methods',
  'geostatistics',
  'engines',
  'network',
  'numerics system',
];

test('a folder imports from itself and from the lines below, and from no other', () => {
  const folders = LINES.flatMap((names, line) => names.split(' ').map((name) => ({ name, line })));
  for (const from of folders) {
    for (const to of folders) {
      const faults = faultsIn(`src-main/${from.name}/a.ts`, `import '../${to.name}/b.ts'`);
      expect(faults, `${from.name} → ${to.name}`).toEqual(
        to === from || to.line > from.line ? [] : ['upward'],
      );
    }
  }
});

test.each([
  ['src-main/network/a.ts', "await import('../engines/b.ts')", ['upward']],
  ['src-main/unlisted/a.ts', "import '../network/b.ts'", ['upward']],
  ['src-shared/api/a.ts', "export * from '../../src-main/network/b.ts'", ['upward']],
  ['src-renderer/a.ts', "import '../src-shared/api/b.ts'", []],
  ['src-renderer/a.ts', "import '../src-main/network/b.ts'", ['upward']],
  ['src-main/methods/kriging.ts', "import './registry.ts'", ['cycle']],
  ['src-main/geostatistics/system.ts', "import './krige.ts'", ['cycle']],
])('in %s, %s is %j', (filename, code, faults) => {
  expect(faultsIn(filename, code)).toEqual(faults);
});

test('no two exported types share a name', () => {
  const names = globSync(installedPath('src-*/**/*.{ts,vue}')).flatMap(
    (file) =>
      readFileSync(file, 'utf8').match(
        /(?<=^export (?:abstract )?(?:interface|type|class|enum) )\w+/gm,
      ) ?? [],
  );
  expect(names).toContain('Network');
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
});
