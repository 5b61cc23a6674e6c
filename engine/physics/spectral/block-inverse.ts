import { sequence } from '../../arrays.ts';
import type { Launch, Transfer } from '../../field/elements/mesh.ts';
import type { ElementBlock } from '../../grid/elements/block.ts';
import { multiply } from '../../kernel/real.ts';
import type { Runtime } from '../../kernel/runtime.ts';
import { compileProducts, PRODUCT_BLOCK } from '../../linear/dense-products.ts';
import type { Modes } from '../../linear/eigen/symmetric-pencil.ts';
import { boundariesOf } from '../boundary-names.ts';
import { axisModes, type FaceFreedom } from './axis-modes.ts';
import type { SpectralSetting } from './setting.ts';

const productOf = (sizes: number[]): number => sizes.reduce((product, size) => product * size, 1);

/**
 * The preconditioner of the pressure: on each block, the inverse for the most similar box, by fast diagonalisation
 * (Lynch, Rice and Thomas). Holes are filled with elements that have no source. The iterations that it leaves depend on
 * how far the block is from that box, and hardly on the degree or the number of elements.
 */
export function compileBlockInverse(setting: SpectralSetting): Transfer {
  const { mesh, geometry, runtime, axes } = setting.space;
  const { blocks, degree } = mesh.grid;
  const [width, { points }] = [degree - 1, geometry.gauss];
  const shapes = blocks.map(({ counts, live }) =>
    axes.map((m) => (live.includes(1) ? PRODUCT_BLOCK * Math.ceil((counts[m] * width) / PRODUCT_BLOCK) : 0)),
  );
  const starts = sequence(blocks.length + 1).map((n) =>
    shapes.slice(0, n).reduce((sum, shape) => sum + productOf(shape), 0),
  );
  const length = starts[blocks.length];
  const arrays = sequence(3).map(() => runtime.heap.reals(length));
  const [entries, places]: number[][] = [[], []];
  for (const [number, { block, element }] of mesh.elements.entries()) {
    const index = blocks[block].indexOf(element);
    for (let point = 0; point < points; point++) {
      const along = (m: number): number => index[m] * width + (Math.floor(point / width ** m) % width);
      entries.push(mesh.entry(number, point, points));
      places.push(starts[block] + axes.reduceRight((place, m) => place * shapes[block][m] + along(m), 0));
    }
  }
  const pressureLength = (mesh.length / mesh.points) * points;
  const gather = mesh.compileCopy(places, length, entries, pressureLength);
  const scatter = mesh.compileCopy(entries, pressureLength, places, length);
  const launches = blocks.flatMap((block, n) => {
    const own = arrays.map((array) => array.subarray(starts[n], starts[n + 1]));
    return own[0].length > 0 ? compileBlock(setting, block, shapes[n], own) : [];
  });
  return (result, argument) => {
    gather(arrays[0], argument);
    for (let n = 0; n < launches.length; n++) launches[n]();
    scatter(result, arrays[2]);
  };
}

/** From the first array, which it leaves alone, to the last. */
function compileBlock(
  { spec, space }: SpectralSetting,
  block: ElementBlock,
  shape: number[],
  [source, ...work]: Float64Array[],
): Launch[] {
  const { runtime, axes, mesh, geometry } = space;
  const freedoms = block.geometry.patch.faces.map((role): FaceFreedom => {
    if (role.kind !== 'boundary') return role.kind === 'periodic' ? 'periodic' : 'fixed';
    if (boundariesOf(spec, 'outflow').includes(role.name)) return 'open';
    return boundariesOf(spec, 'slip').includes(role.name) ? 'slip' : 'fixed';
  });
  const modes = axes.map((m) =>
    axisModes(block, m, freedoms.slice(2 * m, 2 * m + 2), mesh.grid.rule, geometry.gauss),
  );
  const transforms = modes.map((own, m) => paddedTransforms(runtime, own, shape[m]));
  const pass = (turn: number): Launch => {
    const [m, direction] = [turn % axes.length, Math.floor(turn / axes.length)];
    const [result, data] = [work[turn % 2], turn === 0 ? source : work[1 - (turn % 2)]];
    const [size, before, after] = [shape[m], productOf(shape.slice(0, m)), productOf(shape.slice(m + 1))];
    if (m === 0) {
      const sizes = { count: 1, rows: after, inner: size, columns: size };
      return compileProducts(
        runtime,
        result,
        { data, stride: 0 },
        { data: transforms[m][1 - direction], stride: 0 },
        sizes,
      );
    }
    const sizes = { count: after, rows: size, inner: size, columns: before };
    return compileProducts(
      runtime,
      result,
      { data: transforms[m][direction], stride: 0 },
      { data, stride: size * before },
      sizes,
    );
  };
  const inverses = runtime.heap.reals(inverseEigenvalues(modes, shape, !freedoms.includes('open')));
  const amplitudes = work[1 - (axes.length % 2)];
  const divide = runtime.compile((k) =>
    k.vectorLoop(k.begin, k.end, (n) =>
      k.reals(amplitudes).store(n, multiply(k.reals(amplitudes).load(n), k.reals(inverses).load(n))),
    ),
  );
  const passes = sequence(2 * axes.length).map(pass);
  return passes.toSpliced(axes.length, 0, () => divide.runParallel(0, inverses.length, inverses.length / 4));
}

/** To the amplitudes of the modes, and back. */
function paddedTransforms({ heap }: Runtime, { vectors }: Modes, size: number): Float64Array[] {
  const [forward, back] = [heap.reals(size * size), heap.reals(size * size)];
  for (const [i, vector] of vectors.entries()) {
    forward.set(vector, i * size);
    for (let j = 0; j < vector.length; j++) back[j * size + i] = vector[j];
  }
  return [forward, back];
}

/** Zero in the padding, and for the constant of a closed block. */
function inverseEigenvalues(modes: Modes[], shape: number[], isClosed: boolean): number[] {
  const sums = modes.reduce(
    (inner, { values }, m) =>
      sequence(shape[m]).flatMap((n) => inner.map((sum) => sum + (values[n] ?? Infinity))),
    [0],
  );
  const least = sums.reduce((a, b) => Math.min(a, b));
  return sums.map((sum) => (isClosed && sum === least ? 0 : 1 / sum));
}
