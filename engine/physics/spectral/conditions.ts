import { isZero } from '../../expression/algebra.ts';
import type { Expression } from '../../expression/expression.ts';
import { type Combination, Combinations } from '../../field/combinations.ts';
import { compileInterpolation, interfaceLinks, type Link } from '../../field/elements/interface.ts';
import type { Transfer } from '../../field/elements/mesh.ts';
import { Pieces } from '../../field/elements/pieces.ts';
import type { FieldGroup } from '../../field/field.ts';
import type { Sweep } from '../../field/space.ts';
import { type FaceNode, faceNodes, shareAt } from '../../grid/elements/weights.ts';
import { isUsed } from '../../grid/patch.ts';
import { boundariesOf } from '../boundary-names.ts';
import { sumFlux, unbalancedFlow } from '../fluid/flux-balance.ts';
import type { SpectralSetting } from './setting.ts';
import { compileSlip } from './slip.ts';

/** The net flow into a closed domain that quadrature may explain, as a share of the speed times the area. */
const TOLERATED_IMBALANCE = 0.02;

/** Where the velocity is given, by a boundary or by another block, and how it is imposed on element arrays. */
export class VelocityConditions {
  readonly pieces: Pieces;
  /** For each piece, whether it has no outflow, so that its pressure has no level. */
  readonly isClosed: boolean[];
  readonly links: Link[];
  /** The copies of the nodes at which all components are given. */
  readonly fixedEntries: number[];
  /** Zero at those, and one elsewhere. */
  readonly free: Float64Array;
  /** The outward normal times the area, on the lattice, as the divergence sees it. */
  readonly areas: FieldGroup;
  /** Takes the normal part off a vector on slip walls. */
  readonly slide: (vector: Float64Array) => void;
  readonly #setting: SpectralSetting;
  readonly #given: FieldGroup;
  readonly #formulas: Sweep[];
  readonly #interpolate: Transfer;
  readonly #balance: Sweep;
  readonly #copy: Transfer;
  readonly #slideAsGiven: (vector: Float64Array) => void;
  /** Of a domain without an outflow, with shared walls counted once. */
  readonly #enclosure: FaceNode[];
  readonly #flux = { net: 0, through: 0, along: 0 };

  constructor(setting: SpectralSetting, weakGradient: Transfer) {
    const { spec, space } = setting;
    const { mesh } = space;
    const { grid } = mesh;
    this.#setting = setting;
    const walls = faceNodes(grid, boundariesOf(spec, 'wall', 'inflow'));
    const onWalls = new Set(walls.map(({ index }) => index));
    this.links = interfaceLinks(mesh);
    const receivers = this.links.filter(({ node }) => !onWalls.has(node));
    const fixed = new Set([...onWalls, ...receivers.map(({ node }) => node)]);
    const freeNodes = (kind: 'slip' | 'outflow'): FaceNode[] =>
      faceNodes(grid, boundariesOf(spec, kind)).filter(({ index }) => !fixed.has(index));
    const slipping = freeNodes('slip');
    this.pieces = new Pieces(mesh);
    const open = new Set(freeNodes('outflow').map(({ index }) => this.pieces.ofNode[index]));
    this.isClosed = Array.from({ length: this.pieces.count }, (_, piece) => !open.has(piece));
    this.fixedEntries = mesh.entriesWhere((node) => fixed.has(node));
    this.free = mesh.array().fill(1);
    for (const entry of this.fixedEntries) this.free[entry] = 0;
    this.areas = nodeAreas(setting, weakGradient);
    this.#given = space.fields(grid.dimension);
    this.#formulas = this.#compileFormulas();
    this.#interpolate = compileInterpolation(mesh, receivers, grid.dimension);
    this.#balance = this.#compileBalance(
      [...new Set([...fixed, ...slipping.map(({ index }) => index)])],
      receivers,
    );
    this.#copy = mesh.compileSpread(this.fixedEntries);
    this.slide = compileSlip(mesh, slipping);
    this.#slideAsGiven = compileSlip(mesh, slipping, this.#given.block);
    this.#enclosure = (open.size > 0 ? [] : [...walls, ...slipping]).map((node) => {
      const share = shareAt(grid, node.block, node.index);
      return { ...node, area: node.area.map((entry) => share * entry) };
    });
  }

  /** Works out the velocities of the boundaries at the clock's time. */
  update(): void {
    for (const sweep of this.#formulas) sweep();
    this.#requireBalance();
  }

  /** Gives a velocity those values, and on interfaces the values that `donors` has in the other blocks. */
  impose(velocity: Float64Array, donors: Float64Array): void {
    this.#interpolate(this.#given.block, donors);
    this.#balance();
    this.#copy(velocity, this.#given.block);
    this.#slideAsGiven(velocity);
  }

  /** Where boundaries meet, the later sweep holds: walls before inflows, and those at rest before the others. */
  #compileFormulas(): Sweep[] {
    const { spec, space, clock } = this.#setting;
    const given = spec.boundaries.flatMap(
      (boundary): { boundaries: string[]; velocity: Expression[]; rank: number }[] => {
        if (boundary.kind === 'outflow') return [];
        if (boundary.kind === 'slip')
          return spec.exact ? [{ ...boundary, velocity: spec.exact.velocity, rank: 0 }] : [];
        const rank = boundary.kind === 'inflow' ? 1 : boundary.velocity.every(isZero) ? 3 : 2;
        return [{ ...boundary, velocity: spec.exact?.velocity ?? boundary.velocity, rank }];
      },
    );
    return given
      .sort((a, b) => a.rank - b.rank)
      .map(({ boundaries, velocity }) =>
        space.sweep(space.onFaces(space.facesNamed(boundaries), isUsed), (at) =>
          at.storeAll(this.#given.components, at.formulas(velocity, clock.time)),
        ),
      );
  }

  /**
   * Interpolated values carry a small net flow into a closed piece. A uniform normal velocity on its interface takes
   * that back. Left to the pressure, it would fade so slowly from one exchange to the next that extrapolation amplifies it.
   */
  #compileBalance(bounding: number[], receivers: Link[]): Sweep {
    const { runtime, axes, grid } = this.#setting.space;
    const { ofNode, count } = this.pieces;
    const areaAt = (node: number): number[] => this.areas.components.map(({ data }) => data[node]);
    const entriesAt = (node: number): number[] => axes.map((a) => a * grid.size + node);
    const [sums, corrections]: Combination[][] = [[], []];
    for (const [piece, links] of Map.groupBy(receivers, ({ node }) => ofNode[node])) {
      if (!this.isClosed[piece]) continue;
      const nodes = bounding.filter((node) => ofNode[node] === piece);
      sums.push({ target: piece, indices: nodes.flatMap(entriesAt), weights: nodes.flatMap(areaAt) });
      const total = links.reduce((sum, { node }) => sum + Math.hypot(...areaAt(node)), 0);
      for (const { node } of links) {
        const area = areaAt(node);
        const scale = -1 / (total * Math.hypot(...area) || Infinity);
        for (const [a, target] of entriesAt(node).entries())
          corrections.push({ target, indices: [piece], weights: [scale * area[a]] });
      }
    }
    const flows = runtime.heap.reals(count);
    const [sum, correct] = [new Combinations(runtime, sums), new Combinations(runtime, corrections, true)];
    return () => {
      sum.apply(flows, this.#given.block);
      correct.apply(this.#given.block, flows);
    };
  }

  #requireBalance(): void {
    sumFlux(this.#flux, this.#enclosure, this.#given.components);
    const { net, along } = this.#flux;
    if (Math.abs(net) > TOLERATED_IMBALANCE * along)
      throw unbalancedFlow(net, this.#setting.clock.time.value, this.#setting.spec.node);
  }
}

/** The weak gradient of a constant leaves only its boundary term. */
function nodeAreas({ space }: SpectralSetting, weakGradient: Transfer): FieldGroup {
  const { mesh, geometry, axes } = space;
  const [ones, result] = [mesh.array(1, geometry.gauss.points).fill(1), mesh.array(axes.length)];
  const areas = space.fields(axes.length);
  weakGradient(result, ones);
  mesh.sumCopies(result);
  mesh.collect(areas.block, result);
  space.runtime.heap.release(ones, result);
  return areas;
}
