import { formatNumber } from '../../../engine/diagnostic.ts';
import { evaluate } from '../../../engine/expression/evaluate.ts';
import type { Expression } from '../../../engine/expression/expression.ts';
import { quote } from '../../../engine/expression/wording.ts';
import { createMapping } from '../../../engine/geometry/create-mapping.ts';
import { estimateLineLengths } from '../../../engine/geometry/line-lengths.ts';
import type { NodeContext } from '../../../engine/graph/declaration.ts';
import type { OversetGridSpec } from '../../../engine/grid/grid-spec.ts';
import { pointsPerWavelength } from '../../../engine/stepping/harmonic/resolution.ts';

const SAMPLES = 5;

function samplePositions({ components, dimension }: OversetGridSpec): number[][] {
  return components.flatMap((component) => {
    const mapping = createMapping(component.mapping);
    return Array.from({ length: SAMPLES ** dimension }, (_, n) => {
      const x = new Float64Array(3);
      mapping.evaluate(
        x,
        Float64Array.from([0, 1, 2], (m) => (Math.floor(n / SAMPLES ** m) % SAMPLES) / (SAMPLES - 1)),
      );
      return [...x];
    });
  });
}

/** Warns if the coarsest cells are too long for the wanted accuracy. Returns a summary. */
export function checkResolution(
  grid: OversetGridSpec,
  { omega, speed, order, accuracy }: { omega: number; speed: Expression; order: number; accuracy: number },
  { warn }: NodeContext,
): string {
  const positions = samplePositions(grid);
  const extents = [0, 1, 2].map(
    (a) =>
      positions.reduce((most, x) => Math.max(most, x[a]), -Infinity) -
      positions.reduce((least, x) => Math.min(least, x[a]), Infinity),
  );
  const slowest = positions.reduce(
    (least, [x, y, z]) => Math.min(least, Math.abs(evaluate(speed, { x, y, z })) || Infinity),
    Infinity,
  );
  const wavelength = (2 * Math.PI * slowest) / omega;
  const [coarsest] = grid.components
    .map(({ name, mapping, cells }) => ({
      name,
      spacing: Math.max(...estimateLineLengths(mapping).map((length, m) => length / cells[m])),
    }))
    .sort((a, b) => b.spacing - a.spacing);
  const wavelengths = Math.max(...extents) / wavelength;
  const [has, needs] = [wavelength / coarsest.spacing, pointsPerWavelength(order, wavelengths, accuracy)];
  const roughly = (value: number): string => formatNumber(Number(value.toPrecision(2)));
  if (has < needs) {
    warn(
      `${quote(coarsest.name)} has ${roughly(has)} points a wavelength. Across ${roughly(wavelengths)} wavelengths, order ${order} needs ${roughly(needs)} for an error of ${formatNumber(accuracy)}.`,
      `Make the cells ${roughly(needs / has)} times smaller${order < 6 ? ', or raise the order' : ''}.`,
      { parameter: 'omega' },
    );
  }
  return `${roughly(has)} points a wavelength`;
}
