import { sequence } from '../../arrays.ts';
import { axisWeights, donorPlace } from '../../grid/elements/element-grid.ts';
import { type Index, plus, times } from '../../kernel/index-arithmetic.ts';
import { dot, type Real } from '../../kernel/real.ts';
import { LANES } from './batch.ts';
import type { ElementMesh, Transfer } from './mesh.ts';

/** An interface node by lattice index, the element that gives its value, and that element's weights along each axis. */
export interface Link {
  node: number;
  donor: number;
  weights: number[][];
}

/** In the order of the donors, so that each is fetched from memory once. */
export function interfaceLinks({ grid, numbers }: ElementMesh): Link[] {
  const links = grid.exchanges.flatMap((exchange) =>
    Array.from(exchange.points, (point, n) => {
      const { element, weights } = axisWeights(grid, donorPlace(grid, exchange, n));
      return {
        node: grid.patches[exchange.receiver].offset + point,
        donor: numbers[exchange.donor][element],
        weights,
      };
    }),
  );
  return links.sort((a, b) => a.donor - b.donor);
}

/** Compiles interpolation at the full degree, from an element array to the links' nodes of a lattice field. */
export function compileInterpolation(mesh: ElementMesh, links: Link[], components: number): Transfer {
  const { runtime, grid } = mesh;
  const [width, last] = [grid.degree + 1, grid.dimension - 1];
  const weights = runtime.heap.reals(links.flatMap((link) => link.weights.flat()));
  const places = runtime.heap.indices(links.flatMap(({ node, donor }) => [node, mesh.entry(donor, 0)]));
  const [target, source] = [{ data: weights }, { data: weights }];
  const kernel = runtime.compile((k) =>
    k.loop(k.begin, k.end, (link) => {
      const [node, start] = [0, 1].map((n) => k.indices(places).load(plus(times(link, 2), n)));
      const weight = (axis: number, n: Index): Real =>
        k.reals(weights).load(plus(times(link, grid.dimension * width), axis * width, n));
      const inner = sequence(last).map((axis) => sequence(width).map((n) => weight(axis, n)));
      const contract = (axis: number, at: Index): Real =>
        axis < 0
          ? k.reals(source).load(at)
          : dot(
              inner[axis],
              sequence(width).map((n) => contract(axis - 1, plus(at, n * width ** axis * LANES))),
            );
      k.loop(0, components, (component) => {
        const sum = k.variable();
        const first = plus(start, times(component, k.index(mesh.length)));
        k.loop(0, width, (n) =>
          sum.add(dot([weight(last, n)], [contract(last - 1, plus(first, times(n, width ** last * LANES)))])),
        );
        k.reals(target).store(plus(node, times(component, k.index(grid.size))), sum.get());
      });
    }),
  );
  return runtime.timer.timed('interpolation', (lattice: Float64Array, array: Float64Array) => {
    target.data = lattice;
    source.data = array;
    kernel.runParallel(0, links.length, (links.length * components * mesh.points) / 5);
  });
}
