import { hash, randomUUID } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { compileLibrary, fingerprint, type Toolchain } from './toolchain.ts';

/** Two for each kernel, and about 40 MB in all. */
const MOST_FILES = 4000;

function checksum(path: string): string {
  return hash('sha256', readFileSync(path));
}

/** Compiled kernels on disk, by source, compiler and processor. Many runs may use it at once. */
export class LibraryCache {
  readonly #toolchain: Toolchain;
  readonly #fingerprint: string;
  #isPruned = false;

  constructor(toolchain: Toolchain) {
    const folder = toolchain.cacheFolder;
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const { uid, mode } = statSync(folder);
    if (uid !== process.getuid?.() || (mode & 0o022) !== 0)
      throw new Error(`other users may write to the kernel cache ${folder}`);
    this.#toolchain = toolchain;
    this.#fingerprint = fingerprint(toolchain);
  }

  pathOf(source: string): string {
    return join(this.#toolchain.cacheFolder, `${hash('sha256', this.#fingerprint + source).slice(0, 32)}.so`);
  }

  /** Loading a damaged library could crash the run, so it is checked first, and removed. */
  inspect(source: string): 'sound' | 'absent' | 'damaged' {
    const path = this.pathOf(source);
    if (!existsSync(path)) return 'absent';
    try {
      if (readFileSync(`${path}.sum`, 'latin1') === checksum(path)) return 'sound';
    } catch {
      // What cannot be read is damaged too.
    }
    for (const file of [path, `${path}.sum`]) rmSync(file, { force: true, recursive: true });
    return 'damaged';
  }

  /** A library appears whole or not at all, and after its checksum. */
  build(source: string): void {
    const path = this.pathOf(source);
    const draft = `${path}.${randomUUID()}`;
    try {
      compileLibrary(this.#toolchain, source, draft);
      writeFileSync(`${draft}.sum`, checksum(draft));
      renameSync(`${draft}.sum`, `${path}.sum`);
      renameSync(draft, path);
    } finally {
      for (const file of [draft, `${draft}.sum`]) rmSync(file, { force: true });
    }
    if (!this.#isPruned) this.#prune();
    this.#isPruned = true;
  }

  /** Drops the older half of a full cache. */
  #prune(): void {
    const folder = this.#toolchain.cacheFolder;
    const names = readdirSync(folder).filter((name) => /^[0-9a-f]{32}\.so/.test(name));
    if (names.length <= MOST_FILES) return;
    const libraries = names
      .filter((name) => !name.endsWith('.sum'))
      .map((name) => join(folder, name))
      .map((path) => ({ path, time: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
      .sort((a, b) => a.time - b.time);
    for (const { path } of libraries.slice(0, libraries.length / 2))
      for (const file of [path, `${path}.sum`]) rmSync(file, { force: true });
  }
}
