import { nodesOf } from '../../grid/elements/lattice.ts';
import {
  derivativeMatrix,
  gaussRule,
  interpolationMatrix,
  type Matrix,
  type Rule,
} from '../../grid/elements/rules.ts';
import { forEachPoint } from '../../grid/layout.ts';
import { cofactors } from '../../kernel/cofactors.ts';
import { type Index, plus } from '../../kernel/index-arithmetic.ts';
import { abs, divide, dot, less, multiply, negate, type Real, select } from '../../kernel/real.ts';
import type { Batch, Sink, Source, View } from './batch.ts';
import type { ElementMesh, Launch } from './mesh.ts';

/** Zero in the spare lanes of the last batch, where the divisor is. */
export function quotientOrZero(numerator: Real, divisor: Real): Real {
  return select(less(0, abs(divisor)), divide(numerator, divisor), 0);
}

/** The shape of the elements at one set of quadrature points. Each element is the polynomial through its nodes. */
export class Quadrature {
  readonly rule: Rule;
  readonly points: number;
  /** From the nodes to these points: the value, and the derivative. */
  readonly values: Matrix;
  readonly slopes: Matrix;
  /** The weight of each point, times the volume there. */
  readonly mass: Float64Array;
  readonly #mesh: ElementMesh;
  readonly #normals: Float64Array;

  constructor(mesh: ElementMesh, rule: Rule) {
    const { axes, grid } = mesh;
    const [count, dimension] = [rule.nodes.length, axes.length];
    const points = count ** dimension;
    this.#mesh = mesh;
    this.rule = rule;
    this.points = points;
    this.values = interpolationMatrix(grid.rule.nodes, rule.nodes);
    this.slopes = derivativeMatrix(grid.rule.nodes, rule.nodes);
    this.mass = mesh.array(1, points);
    this.#normals = mesh.array(dimension ** 2, points);
    for (let point = 0; point < points; point++) {
      const weight = axes.reduce(
        (product, m) => product * rule.weights[Math.floor(point / count ** m) % count],
        1,
      );
      for (let element = 0; element < mesh.elements.length; element++)
        this.mass[mesh.entry(element, point, points)] = weight;
    }
    const positions = nodePositions(mesh);
    mesh.compile(
      10,
      (batch) => {
        batch.tracer.loop(0, dimension, (a) => {
          for (const m of axes)
            this.differentiate(
              batch,
              m,
              batch.view(positions, mesh.points, a).load,
              this.#normal(batch, m, a).store,
            );
        });
        const mass = batch.view(this.mass, points);
        batch.each(points, (at) => {
          const tangents = this.normals(batch, at);
          const normals = cofactors(tangents);
          const determinant = dot(tangents[0], normals[0]);
          const weight = select(less(determinant, 0), negate(mass.load(at)), mass.load(at));
          mass.store(at, multiply(weight, determinant));
          for (const m of axes)
            for (const a of axes) this.#normal(batch, m, a).store(at, multiply(weight, normals[m][a]));
        });
      },
      Math.max(points, mesh.points),
    )();
    mesh.runtime.heap.release(positions);
  }

  /** The mass times dr_m / dx_a, at [m][a]. */
  normals(batch: Batch, at: Index): Real[][] {
    const { axes } = this.#mesh;
    return axes.map((m) => axes.map((a) => this.normal(batch, m, a)(at)));
  }

  normal(batch: Batch, m: number, a: Index): Source {
    return this.#normal(batch, m, a).load;
  }

  /** The matrices that take values at the nodes to the derivative by r_m at these points. */
  derivative(m: number): Matrix[] {
    return this.#mesh.axes.map((axis) => (axis === m ? this.slopes : this.values));
  }

  differentiate(batch: Batch, m: number, source: Source, sink: Sink): void {
    if (this.rule === this.#mesh.grid.rule) batch.along(m, this.slopes, this.#mesh.sizes, source, sink);
    else batch.tensor(this.derivative(m), source, sink);
  }

  #normal(batch: Batch, m: number, a: Index): View {
    return batch.view(this.#normals, this.points, plus(a, m * this.#mesh.axes.length));
  }
}

/** The elements at their nodes, and at the Gauss points that hold a pressure of two degrees less. */
export class ElementGeometry {
  readonly mesh: ElementMesh;
  readonly nodes: Quadrature;
  readonly gauss: Quadrature;
  /** One over the mass of all copies of a node. */
  readonly inverseMass: Float64Array;
  /** Gives the copies of each node, in an array of one component, their mean. */
  readonly average: (array: Float64Array) => void;

  constructor(mesh: ElementMesh) {
    const { grid, runtime } = mesh;
    this.mesh = mesh;
    this.nodes = new Quadrature(mesh, grid.rule);
    this.gauss = new Quadrature(mesh, gaussRule(grid.degree - 1));
    this.inverseMass = runtime.heap.reals(this.nodes.mass);
    mesh.sumCopies(this.inverseMass);
    mesh.pointwise(1, (at) => at.store(this.inverseMass, quotientOrZero(1, at.value(this.inverseMass))))();
    const weighted = { data: this.inverseMass };
    const inPlace = (factors: Float64Array): Launch =>
      mesh.pointwise(1, (at) => at.store(weighted, multiply(at.value(weighted), at.value(factors))));
    const [weigh, unweigh] = [inPlace(this.nodes.mass), inPlace(this.inverseMass)];
    this.average = (array) => {
      weighted.data = array;
      weigh();
      mesh.sumCopies(array);
      unweigh();
    };
  }
}

/** Across a periodic face the copies of a node lie a period apart. */
function nodePositions(mesh: ElementMesh): Float64Array {
  const { blocks, patches, degree, dimension } = mesh.grid;
  const positions = mesh.array(dimension);
  for (const [number, { block, element }] of mesh.elements.entries()) {
    const { layout, vertices = [] } = patches[block];
    let node = 0;
    forEachPoint(layout, nodesOf(blocks[block], degree, element), (point) => {
      const entry = mesh.entry(number, node++);
      for (let a = 0; a < dimension; a++) positions[a * mesh.length + entry] = vertices[a][point];
    });
  }
  return positions;
}
