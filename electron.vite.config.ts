import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

/** The registry loads every method on demand, although some are imported directly too. */
const checks = { ineffectiveDynamicImport: false, bundlerTimings: false };

/** The bundled command line can then be started by any Node that `kits` can. */
const ON_RECENT_NODE = "await import('../../bin/recent-node.js');";

export default defineConfig({
  main: {
    build: {
      rollupOptions: {
        checks,
        input: {
          electron: 'src-main/hosts/electron/main.ts',
          cli: 'src-main/hosts/cli/main.ts',
          'map-thread': 'src-main/estimation/map-thread.ts',
          'service-process': 'src-main/hosts/service-process.ts',
        },
        output: { banner: ({ name }) => (name === 'cli' ? ON_RECENT_NODE : '') },
      },
    },
  },
  preload: {
    build: {
      // A sandboxed preload script cannot be a module.
      rollupOptions: { input: 'src-main/hosts/electron/preload.ts', output: { format: 'cjs' } },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue()],
    build: {
      minify: true,
      // The content security policy takes no font from a data: address.
      assetsInlineLimit: 0,
      // The world atlas, which is loaded on demand.
      chunkSizeWarningLimit: 4000,
      rollupOptions: { checks, input: 'src-renderer/index.html' },
    },
  },
});
