import { abs, dot, multiply, sqrt } from '../../kernel/real.ts';
import { toleratedFlux, unbalancedFlow } from '../fluid/flux-balance.ts';
import { sweepBoundaries } from './boundaries.ts';
import { type AderSetting, meansOf } from './setting.ts';

/**
 * Without an outflow, the given velocities must carry out all that they bring in. A sum over faces counts an overlap
 * twice, so the volume that the projection had to take away in unit time must confirm it.
 */
export function compileBalanceCheck(setting: AderSetting): (removed: number) => void {
  const { spec, mesh, velocity, times } = setting;
  const fields = mesh.space.fields(3).components;
  const sweep = sweepBoundaries(setting, (face) => {
    const { cell, area } = face;
    const given = face.velocity(cell.values(meansOf(velocity)), cell.block.now, times.end);
    const leaving = multiply(face.outward, dot(given, cell.frame().turned(area)));
    face.storeGhosts(fields, [leaving, abs(leaving), sqrt(multiply(dot(given, given), dot(area, area)))]);
  });
  return (removed) => {
    sweep();
    const [net, through, along] = fields.map(({ data }) => data.reduce((sum, value) => sum + value));
    const tolerated = toleratedFlux(through, along);
    if (Math.min(Math.abs(net), Math.abs(removed)) > tolerated + Number.EPSILON)
      throw unbalancedFlow(net, times.end.value, spec.node);
  };
}
