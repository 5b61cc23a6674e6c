import { sequence } from '../../arrays.ts';
import { Combinations } from '../../field/combinations.ts';
import { compileInterpolation } from '../../field/elements/interface.ts';
import { compileTensor } from '../../field/elements/operators.ts';
import type { Field } from '../../field/field.ts';
import type { Space, Sweep } from '../../field/space.ts';
import { interpolationMatrix } from '../../grid/elements/rules.ts';
import { subtract } from '../../kernel/real.ts';
import { DenseLu } from '../../linear/dense.ts';
import type { VelocityConditions } from './conditions.ts';
import { compileMean } from './mean.ts';
import type { SpectralSetting } from './setting.ts';
import type { StokesSolver } from './stokes.ts';

/** Ties each closed piece weakly to its own level, for a domain in which no outflow fixes one. */
const ANCHOR = 1e-8;

/**
 * Blocks exchange no pressure, so that of each closed piece has a level of its own. This compiles the shifts of
 * those levels that make the pressures agree best at the interface nodes, in the sense of least squares.
 */
function compileLevelling(
  { space }: SpectralSetting,
  conditions: VelocityConditions,
  atNodes: Float64Array,
): Sweep {
  const { mesh, runtime, grid } = space;
  const { pieces, links, isClosed } = conditions;
  const { count } = pieces;
  const matrix = new Float64Array(count * count);
  const rows = sequence(count).map((target) => ({
    target,
    indices: [] as number[],
    weights: [] as number[],
  }));
  for (const { node, donor } of links) {
    const ends = [pieces.ofNode[node], pieces.ofElement[donor]];
    for (const [end, piece] of ends.entries()) {
      if (!isClosed[piece]) continue;
      matrix[piece * count + piece]++;
      matrix[piece * count + ends[1 - end]]--;
      rows[piece].indices.push(node, grid.size + node);
      rows[piece].weights.push(2 * end - 1, 1 - 2 * end);
    }
  }
  for (const piece of sequence(count)) matrix[piece * count + piece] += isClosed[piece] ? ANCHOR : 1;
  const factors = new DenseLu(matrix);
  const [mismatch, shifts] = [new Combinations(runtime, rows), runtime.heap.reals(count)];
  const {
    block,
    components: [own, donated],
  } = space.fields(2);
  const [interpolate, shift] = [compileInterpolation(mesh, links, 1), pieces.compileShift(mesh.points)];
  return () => {
    mesh.collect(own.data, atNodes);
    interpolate(donated.data, atNodes);
    mismatch.apply(shifts, block);
    shift(atNodes, factors.solve(shifts));
  };
}

/** Compiles the pressure as outputs see it: continuous, at the nodes, and with mean zero if there is no outflow. */
export function compilePressureField(setting: SpectralSetting, stokes: StokesSolver, result: Field): Sweep {
  const { space } = setting;
  const { mesh, geometry } = space;
  const atNodes = mesh.array();
  const extend = compileTensor(
    geometry,
    interpolationMatrix(geometry.gauss.rule.nodes, mesh.grid.rule.nodes),
    atNodes,
    stokes.pressure,
  );
  const level = compileLevelling(setting, stokes.conditions, atNodes);
  const centre = stokes.conditions.isClosed.every(Boolean) ? compileCentring(space, result) : undefined;
  return () => {
    extend();
    geometry.average(atNodes);
    level();
    mesh.collect(result.data, atNodes);
    centre?.();
  };
}

function compileCentring(space: Space, field: Field): Sweep {
  const [mean, meanOf] = [{ value: 0 }, compileMean(space, (at) => at.value(field))];
  const shift = space.sweep(space.used(), (at) =>
    at.store(field, subtract(at.value(field), at.uniform(mean))),
  );
  return () => {
    mean.value = meanOf();
    shift();
  };
}
