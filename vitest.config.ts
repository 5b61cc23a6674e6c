import { enableCompileCache, getCompileCacheDir } from 'node:module';
import { availableParallelism } from 'node:os';
import { dirname } from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

// Every process and thread that the tests start would otherwise strip the types from the whole engine anew.
enableCompileCache();
const cache = getCompileCacheDir();
if (cache) process.env.NODE_COMPILE_CACHE ??= dirname(cache);

/** Tests run on WebAssembly unless they ask otherwise, so that they pay for no compiling. */
const env = { PATCHWORK_BACKEND: 'wasm' };
const limits = { env, testTimeout: 120_000, hookTimeout: 120_000 };
/**
 * Node loads the sources itself, as it does for the product: through Vite, each use of an import costs a call.
 * A worker loads them once for all its files, which saves over a second on each.
 */
export const unbundled = {
  ...limits,
  experimental: { viteModuleRunner: false, nodeLoader: false },
  isolate: false,
  unstubEnvs: true,
  setupFiles: 'test/support/keep-compiled.ts',
};
const servingTests = ['test/browser/**/*.test.ts', 'test/host/**/*.test.ts'];
const mockingTests = ['test/electron/**/*.test.ts'];

/** These start first, so that no core stands idle at the end while another works through one of them. */
const LONG_FILES = /(acceptance|examples|crashes)\.test\.ts$/;

class LongFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isLong = ({ moduleId }: TestSpecification): number => Number(LONG_FILES.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => isLong(b) - isLong(a));
  }
}

export default defineConfig({
  test: {
    // Vitest leaves a core free, which of two is half.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    sequence: { sequencer: LongFirst },
    projects: [
      {
        test: {
          name: 'core',
          include: ['test/**/*.test.ts'],
          exclude: [...servingTests, ...mockingTests],
          ...unbundled,
        },
      },
      {
        test: {
          name: 'app',
          include: servingTests,
          globalSetup: 'test/support/browser-setup.ts',
          ...unbundled,
        },
      },
      { test: { name: 'shell', include: mockingTests, ...limits } },
    ],
  },
});
