import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** Suites with needs of their own, each behind its own npm script. */
const APART = {
  electron: 'test/electron/real-runtime.test.ts',
  package: 'test/installing/*.package.test.ts',
  windows: 'test/windows/wine.test.ts',
};

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'main', include: ['test/**/*.test.ts'], exclude: Object.values(APART) },
      },
      ...Object.entries(APART).map(([name, file]) => ({
        extends: true as const,
        test: { name, include: [file] },
      })),
    ],
    maxWorkers: Math.min(8, availableParallelism()),
    // Generous on purpose: a test fails on a wrong answer, never on a slow machine.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Node runs the source as it does for users, which also keeps the hot loops at full speed.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
});
