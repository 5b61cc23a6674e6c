import { defineConfig } from 'vitest/config';

/** Tests run on WebAssembly unless they ask otherwise, so that they pay for no compiling. */
const env = { PATCHWORK_BACKEND: 'wasm' };
const limits = { env, testTimeout: 120_000, hookTimeout: 120_000 };
const servingTests = ['test/browser/**/*.test.ts', 'test/host/**/*.test.ts'];

export default defineConfig({
  test: {
    projects: [
      { test: { name: 'core', include: ['test/**/*.test.ts'], exclude: servingTests, ...limits } },
      {
        test: { name: 'app', include: servingTests, globalSetup: 'test/support/browser-setup.ts', ...limits },
      },
    ],
  },
});
