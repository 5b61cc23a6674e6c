import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import koffi from 'koffi';
import { findToolchain } from '../../engine/kernel/native/toolchain.ts';

export const TUNED = ['-O3', '-march=native'];

/** Compiles a file of this folder, and gives its functions by their prototypes. */
export function compilePlain(
  file: string,
  flags: string[],
): (prototype: string) => (...values: unknown[]) => void {
  const [compiler, ...rest] = findToolchain()?.command ?? [];
  if (!compiler) throw new Error('This benchmark needs a C compiler.');
  const folder = mkdtempSync(join(tmpdir(), 'patchwork-bench-'));
  try {
    const [source, path] = [join(import.meta.dirname, file), join(folder, 'plain.so')];
    execFileSync(compiler, [...rest, ...flags, '-shared', '-fPIC', source, '-o', path, '-lm']);
    const library = koffi.load(path);
    return (prototype) => library.func(prototype);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
