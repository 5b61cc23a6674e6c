import { flushCompileCache } from 'node:module';
import { afterAll } from 'vitest';

// Node writes its cache on exit, but Vitest kills its workers.
afterAll(() => flushCompileCache());
