import { formatPosition, InputError } from '../../diagnostic.ts';
import { type Curve, pointOn } from '../curve/curve.ts';
import { distance, dot, plus, type Vector, vectorOf } from '../vector.ts';
import type { SweepSpec } from './body-spec.ts';
import { createFrame, type MovingFrame } from './path.ts';
import { requireSmooth, type Surface } from './surface.ts';

const TURN = 2 * Math.PI;
const SECTION_SAMPLES = 64;
const CHECKED_STATIONS = 400;
/** On the inside of a bend, the wall keeps at least this fraction of the path's length. */
const TIGHTEST_BEND = 0.1;

/** The ellipse centre + cosine cos θ + sine sin θ that is nearest to a section. */
function fitEllipse(points: Vector[]): { centre: Vector; cosine: Vector; sine: Vector } {
  const mean = (weight: (angle: number) => number): Vector =>
    points.reduce(
      (sum, point, n) => plus(sum, point, weight((TURN * n) / points.length) / points.length),
      [0, 0, 0],
    );
  return {
    centre: mean(() => 1),
    cosine: mean((angle) => 2 * Math.cos(angle)),
    sine: mean((angle) => 2 * Math.sin(angle)),
  };
}

function carried(axes: Float64Array, x: number, y: number): Vector {
  return [
    axes[0] + x * axes[3] + y * axes[6],
    axes[1] + x * axes[4] + y * axes[7],
    axes[2] + x * axes[5] + y * axes[8],
  ];
}

/** Refuses a body that folds on the inside of a bend, or that runs into itself. */
function requireRoom(frame: MovingFrame, outline: Vector[], centre: Vector, closed: boolean): void {
  const [axes, rates] = [new Float64Array(9), new Float64Array(9)];
  const step = frame.length / CHECKED_STATIONS;
  const discs = Array.from({ length: CHECKED_STATIONS + 1 }, (_, n) => {
    frame.evaluate(axes, n / CHECKED_STATIONS, rates);
    const middle = carried(axes, centre[0], centre[1]);
    const heading = vectorOf(rates);
    if (
      outline.some(([x, y]) => dot(carried(rates, x, y), heading) < TIGHTEST_BEND * dot(heading, heading))
    ) {
      throw new InputError(
        `The path bends too tightly for the section near ${formatPosition(middle)}.`,
        'Ease the bend, or make the section smaller.',
        { position: [...middle] },
      );
    }
    return { middle, reach: Math.max(...outline.map(([x, y]) => distance(carried(axes, x, y), middle))) };
  });
  discs.forEach(({ middle, reach }, n) => {
    for (let m = 0; m < n; m++) {
      const apart = step * (closed ? Math.min(n - m, CHECKED_STATIONS - n + m) : n - m);
      const gap = distance(middle, discs[m].middle);
      if (gap >= reach + discs[m].reach || apart < 2 * (reach + discs[m].reach)) continue;
      throw new InputError(
        `The body runs into itself near ${formatPosition(middle)}.`,
        'Move the turns of the path apart, or make the section smaller.',
        { position: [...middle] },
      );
    }
  });
}

/** On an open path, the section shrinks to a point over a dome at each end, about as long as its radius. */
export function sweptSurface(section: Curve, sweep: SweepSpec): Surface {
  if (!section.closed) throw new InputError('The section is an open curve.', 'Close it.');
  requireSmooth(section, 'section');
  const frame = createFrame(sweep);
  const outline = Array.from({ length: SECTION_SAMPLES }, (_, n) =>
    vectorOf(pointOn(section, n / SECTION_SAMPLES)),
  );
  const { centre, cosine, sine } = fitEllipse(outline);
  const ring = sweep.path.closed;
  requireRoom(frame, outline, centre, ring);
  const radius = Math.sqrt(Math.abs(cosine[0] * sine[1] - cosine[1] * sine[0]));
  const [first, last] = [1, sweep.taper].map((scale) =>
    ring ? 0 : Math.min(0.5, (scale * radius) / frame.length),
  );
  const span = 1 + (Math.PI / 2 - 1) * (first + last);
  const x = new Float64Array(2);
  const axes = new Float64Array(9);
  return {
    ring,
    at(round, along) {
      const fromStart = along * span;
      const fromEnd = span - fromStart;
      let t = fromStart - (Math.PI / 2 - 1) * first;
      let size = 1;
      if (!ring && t < first) {
        t = first * (1 - Math.cos(fromStart / first));
        size = Math.sin(fromStart / first);
      } else if (!ring && t > 1 - last) {
        t = 1 - last * (1 - Math.cos(fromEnd / last));
        size = Math.sin(fromEnd / last);
      }
      section.evaluate(x, round);
      // Only an ellipse shrinks to a smooth tip, so the rest of the section fades faster.
      for (let a = 0; a < 2; a++) {
        const ellipse = cosine[a] * Math.cos(TURN * round) + sine[a] * Math.sin(TURN * round);
        x[a] = centre[a] + size * ellipse + size ** 4 * (x[a] - centre[a] - ellipse);
      }
      frame.evaluate(axes, t);
      return carried(axes, x[0], x[1]);
    },
  };
}
