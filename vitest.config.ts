import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Generous on purpose: a test fails on a wrong answer, never on a slow machine.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    // Node runs the source as it does for users, which also keeps the hot loops at full speed.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
});
