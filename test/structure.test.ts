import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { importDirection } from '../build/import-direction.js';

const CONFIG = {
  files: ['**/*.ts'],
  plugins: { kits: { rules: { importDirection } } },
  rules: { 'kits/importDirection': 'error' },
};

test.each([
  ['src-main/service/a.ts', "import '../store/b.ts'", 0],
  ['src-main/methods/a.ts', "import '../store/b.ts'", 1],
  ['src-main/network/a.ts', "await import('../engines/b.ts')", 1],
  ['src-shared/a.ts', "export * from '../src-main/network/b.ts'", 1],
  ['src-renderer/a.ts', "import '../src-shared/b.ts'", 0],
  ['src-renderer/a.ts', "import '../src-main/network/b.ts'", 1],
])('in %s, %s makes %i faults', (filename, code, faults) => {
  expect(new Linter().verify(code, CONFIG, { filename }).map(({ messageId }) => messageId)).toEqual(
    Array(faults).fill('upward'),
  );
});
