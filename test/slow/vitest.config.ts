// The tests that the release workflow adds to those of `npm test`.
import { defineConfig } from 'vitest/config';
import { unbundled } from '../../vitest.config.ts';

export default defineConfig({
  test: {
    ...unbundled,
    include: ['test/slow/*.slow.ts'],
    globalSetup: 'test/support/browser-setup.ts',
    testTimeout: 600_000,
    maxWorkers: 1,
  },
});
