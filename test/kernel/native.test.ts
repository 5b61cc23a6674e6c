import { chmodSync, copyFileSync, mkdtempSync, readdirSync, renameSync, rmSync, truncateSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { where } from '../../engine/kernel/control.ts';
import { exp, log } from '../../engine/kernel/elementary.ts';
import { plus, times, toReal } from '../../engine/kernel/index-arithmetic.ts';
import { findToolchain } from '../../engine/kernel/native/toolchain.ts';
import * as real from '../../engine/kernel/real.ts';
import { Runtime } from '../../engine/kernel/runtime.ts';

const { add, divide, less, multiply, subtract } = real;
const compiler = findToolchain()?.command;
const scratch = mkdtempSync(join(tmpdir(), 'patchwork-kernels-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const newFolder = () => mkdtempSync(join(scratch, 'cache-'));
const native = (command = compiler, cacheFolder = scratch) => ({
  backend: 'native',
  compileAll: true,
  toolchain: { command, cacheFolder },
});

const ROWS = 21;
const WIDTH = 24;
const SPECIAL = [0, -0, Infinity, -Infinity, Number.NaN, 5e-324, 1e308];

/** Every operation, on rows of each length from 0 to 20. */
function exercise(runtime) {
  const { heap } = runtime;
  const source = heap.reals(Array.from({ length: ROWS * WIDTH }, (_, n) => 9 * Math.sin(n * n)));
  source.set(SPECIAL, 12 * WIDTH + 2);
  const outputs = Array.from({ length: 16 }, () => heap.reals(ROWS * WIDTH));
  const [lengths, totals] = [heap.indices([...Array(ROWS).keys()]), heap.reals(2 * ROWS)];
  const kernel = runtime.compile((k) =>
    k.loop(k.begin, k.end, (row) => {
      const [sum, largest] = [k.variable(0.1), k.variable(-Infinity)];
      k.vectorLoop(0, k.indices(lengths).load(row), (n) => {
        const at = plus(times(row, WIDTH), n);
        const [a, b] = [0, 1].map((shift) => k.reals(source).load(plus(at, shift)));
        const values = [
          ...[real.min, real.max, divide].map((operation) => operation(a, b)),
          ...[real.abs, real.negate, real.sqrt, real.floor, real.ceil].map((operation) => operation(a)),
          exp(a),
          log(a),
          add(multiply(a, b), multiply(k.real(0.3), toReal(n))),
          real.select(real.lessOrEqual(a, b), a, 2),
          real.select(less(k.real(1), toReal(row)), a, b),
          ...where(less(8, a), () => [multiply(a, a)], [b]),
          ...k.iterate([a, 0], 5, ([x, turns]) => ({
            next: [divide(x, 1.7), add(turns, 1)],
            again: less(1, x),
          })),
        ];
        sum.add(a);
        sum.add(multiply(b, 1e-3));
        largest.raise(a);
        for (const [m, value] of values.entries()) k.reals(outputs[m]).store(at, value);
      });
      k.reals(totals).store(times(row, 2), sum.get());
      k.reals(totals).store(plus(times(row, 2), 1), largest.get());
    }),
  );
  return {
    launch: () => kernel.runParallel(0, ROWS, 1e6),
    read: () => [...outputs, totals].map((array) => [...array]),
  };
}

function resultsOn(runtime) {
  const { launch, read } = exercise(runtime);
  launch();
  return read();
}

function map(values, formula, runtime = new Runtime()) {
  const array = runtime.heap.reals(values);
  const trace = (k) =>
    k.vectorLoop(k.begin, k.end, (n) => k.reals(array).store(n, formula(k.reals(array).load(n), k)));
  runtime.compile(trace).run(0, values.length);
  return [...array];
}

const doubled = (runtime) => map([1, 2, 3], (x) => multiply(x, 2), runtime);
const expected = resultsOn(new Runtime(1, { backend: 'wasm' }));

describe('traced control and functions', () => {
  it('stops each lane of an iteration by itself', () => {
    const halvings = (x, k) =>
      k.iterate(
        [x, 0],
        6,
        ([y, n]) => ({ next: [divide(y, 2), add(n, 1)], again: less(2, y) }),
        less(1, x),
      )[1];
    expect(map([1, 8, 2, 1000, 3], halvings)).toEqual([0, 3, 1, 6, 2]);
  });

  it('picks a branch lane by lane, and refuses a store in one', () => {
    const branch = (x) => where(less(x, 0), () => [subtract(multiply(x, x), 1)], [x])[0];
    expect(map([-3, 2, 4, 5, -2], branch)).toEqual([8, 2, 4, 5, 3]);
    const runtime = new Runtime();
    const storing = (k) => where(less(k.real(1), 0), () => [k.reals(runtime.heap.reals(1)).store(0, 1)], [0]);
    expect(() => runtime.compile(storing)).toThrow(/only load and compute/);
  });

  it.each([
    ['exp', exp, (n) => 745 * Math.sin(n * n) ** 5],
    ['log', log, (n) => Math.exp(709 * Math.sin(n * n) ** 9)],
  ])('gives %s to two units of round-off', (name, traced, sample) => {
    const samples = Array.from({ length: 5001 }, (_, n) => sample(n));
    const errors = map(samples, traced).map((value, n) => {
      const exact = Math[name](samples[n]);
      return value === exact ? 0 : Math.abs(value - exact) / Math.max(Math.abs(exact), 2 ** -1022);
    });
    expect(Math.max(...errors)).toBeLessThanOrEqual(2 * Number.EPSILON);
    expect(map([...SPECIAL, -1e3], traced)).toEqual([...SPECIAL, -1e3].map(Math[name]));
  });

  it('gives the same bits in a 64-bit memory, past 4 GiB', () => {
    const runtime = new Runtime(1, { backend: 'wasm', addressBits: 64 });
    runtime.heap.reals(2 ** 29);
    expect(resultsOn(runtime)).toEqual(expected);
  });
});

describe.skipIf(!compiler)('the native back end', () => {
  const narrower = process.arch === 'x64' ? ['-mno-avx512f', '-mno-avx'] : [];

  it.each(['-g0', ...narrower])('gives the bits of WebAssembly, with %s', (flag) => {
    const runtime = new Runtime(1, native([...compiler, flag]));
    expect(resultsOn(runtime)).toEqual(expected);
    expect([runtime.backend, runtime.kernelCounts, runtime.notices]).toEqual([
      'native',
      { all: 1, native: 1 },
      [],
    ]);
  });

  it('runs on worker threads, past 4 GiB', async () => {
    const runtime = new Runtime(3, { ...native([...compiler, '-g0']), addressBits: 64 });
    runtime.heap.reals(2 ** 29);
    const { launch, read } = exercise(runtime);
    while (runtime.chunksRunByWorkers < 20) launch();
    expect(read()).toEqual(expected);
    expect(runtime.kernelCounts.native).toBe(1);
    await runtime.close();
  });

  it('compiles a kernel only once it has proved hot', () => {
    const runtime = new Runtime(1, { ...native([...compiler, '-g0']), compileAll: false });
    const { launch, read } = exercise(runtime);
    launch();
    expect(runtime.kernelCounts.native).toBe(0);
    for (let n = 0; n < 1e5 && runtime.kernelCounts.native === 0; n++) launch();
    expect([runtime.kernelCounts.native, read()]).toEqual([1, expected]);
  });

  it('replaces a damaged library, with a notice', () => {
    const folder = newFolder();
    const libraries = () => readdirSync(folder).filter((name) => name.endsWith('.so'));
    doubled(new Runtime(1, native(compiler, folder)));
    const path = join(folder, libraries()[0]);
    // This process has the library mapped, so a copy takes the damage.
    copyFileSync(path, `${path}.copy`);
    truncateSync(`${path}.copy`, 3000);
    renameSync(`${path}.copy`, path);
    const [repairing, later] = [0, 1].map(() => new Runtime(1, native(compiler, folder)));
    expect([doubled(repairing), doubled(later)]).toEqual([
      [2, 4, 6],
      [2, 4, 6],
    ]);
    expect(repairing.notices[0].message).toMatch(/Damaged kernels/);
    expect([later.backend, later.notices]).toEqual(['native', []]);
  });

  it.each([
    ['a missing compiler', () => native([join(scratch, 'cc')], newFolder()), /compiler .* failed/],
    ['a failing compiler', () => native([...compiler, '--no-such-flag'], newFolder()), /no-such-flag/],
    ['output that is no library', () => native([...compiler, '-E'], newFolder()), /WebAssembly/],
    ['a cache that cannot be made', () => native(compiler, join(import.meta.filename, 'cache')), /ENOTDIR/],
    [
      'a cache that others may write to',
      () => {
        const folder = newFolder();
        chmodSync(folder, 0o777);
        return native(compiler, folder);
      },
      /other users/,
    ],
  ])('falls back from %s', (_, options, cause) => {
    const runtime = new Runtime(1, options());
    expect([doubled(runtime), runtime.backend]).toEqual([[2, 4, 6], 'wasm']);
    expect(runtime.notices).toEqual([{ severity: 'warning', message: expect.stringMatching(cause) }]);
  });
});
