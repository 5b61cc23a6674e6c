// Each family has shear waves without pressure, and harmonic pressures p with the displacement grad p / w^2.
import { besselIFormula, psiFormula } from '../solid/series.ts';
import type { ModeFamily, Shape, Station } from './modes.ts';
import type { Kind } from './paper.ts';

const POLAR = { r: 'sqrt(x^2 + y^2)', angle: 'atan2(y, x)' };
const [SOME_ANGLE, SOME_HEIGHT] = [0.3, 0.1];
/** The highest frequency for which the series of the sphere hold. */
const SPHERE_REACH = 7.1;

/** On 0 < x < 1, with so many waves in unit length along y. Below w = k they are surface waves. */
export function stripModes([left, right]: Kind[], waves: number): ModeFamily {
  const k = 2 * Math.PI * waves;
  const shear = (profile: string, slope: string): Shape => ({
    displacement: [`k*(${profile})*cos(k*y)`, `-(${slope})*sin(k*y)`],
  });
  const harmonic = (profile: string, sign: number): Shape => ({
    displacement: [`${sign}*k/w^2*${profile}*cos(k*y)`, `-k/w^2*${profile}*sin(k*y)`],
    pressure: `${profile}*cos(k*y)`,
  });
  return {
    names: {
      k: `${k}`,
      b: 'sqrt(abs(w^2 - k^2))',
      even: 'if(w > k, cos(b*x), cosh(b*x))',
      odd: 'if(w > k, sin(b*x), sinh(b*x))/b',
    },
    shapes: [
      shear('even', '(k^2 - w^2)*odd'),
      shear('odd', 'even'),
      harmonic('exp(-k*x)', -1),
      harmonic('exp(k*(x - 1))', 1),
    ],
    stations: [left, right].map((kind, x) => ({ kind, position: [x, 1 / k], normal: [1, 0] })),
    from: 0.8 * k,
  };
}

function onCircle(kind: Kind, radius: number): Station {
  const normal = [Math.cos(SOME_ANGLE), Math.sin(SOME_ANGLE)];
  return { kind, normal, position: normal.map((n) => radius * n) };
}

/** The two plane vector fields that vary like cos(m angle) along the radius, with the given profiles. */
function polarPair(m: number, lower: string, upper: string): string[] {
  return [
    `(${lower})*cos(${m - 1}*angle) + (${upper})*cos(${m + 1}*angle)`,
    `(${upper})*sin(${m + 1}*angle) - (${lower})*sin(${m - 1}*angle)`,
  ];
}

/** Of the unit disk for one kind of boundary, and for two of the annulus from one half to one. */
export function roundModes(kinds: Kind[], m: number): ModeFamily {
  const shapes = kinds.flatMap((_, n): Shape[] => {
    const [bessel, power] = n === 0 ? ['besselj', m] : ['bessely', -m];
    return [
      { displacement: polarPair(m, `${bessel}(${m - 1}, w*r)`, `${bessel}(${m + 1}, w*r)`) },
      {
        displacement: polarPair(power, `${power}/w^2*r^(${power - 1})`, '0'),
        pressure: `r^(${power})*cos(${m}*angle)`,
      },
    ];
  });
  const stations = kinds.map((kind, n) => onCircle(kind, n + 1 < kinds.length ? 0.5 : 1));
  return { names: POLAR, shapes, stations, from: 0.5 };
}

/** Of the solid cylinder of radius one half with one wave in unit length along z, but for its surface waves. */
export function cylinderModes(kind: Kind, m: number): ModeFamily {
  const k = 2 * Math.PI;
  const modified = (order: number): string => `(k*r)^${order}*(${besselIFormula(order, 1.5 * Math.PI, 'q')})`;
  const shape = (lower: string, upper: string, axial: string): Shape => ({
    displacement: [
      ...polarPair(m, lower, upper).map((part) => `(${part})*cos(k*z)`),
      `${axial}*cos(${m}*angle)*sin(k*z)`,
    ],
  });
  const { position, normal } = onCircle(kind, 0.5);
  return {
    names: {
      ...POLAR,
      k: `${k}`,
      b: 'sqrt(w^2 - k^2)',
      q: 'k^2*(x^2 + y^2)',
      lower: modified(m - 1),
      middle: modified(m),
      upper: modified(m + 1),
    },
    shapes: [
      shape(`besselj(${m - 1}, b*r)`, '0', `b/k*besselj(${m}, b*r)`),
      shape('0', `besselj(${m + 1}, b*r)`, `-b/k*besselj(${m}, b*r)`),
      {
        ...shape('k/(2*w^2)*lower', 'k/(2*w^2)*upper', '-k/w^2*middle'),
        pressure: `middle*cos(${m}*angle)*cos(k*z)`,
      },
    ],
    stations: [{ kind, position: [...position, SOME_HEIGHT], normal: [...normal, 0] }],
    from: k + 0.01,
  };
}

/** Of the unit ball, on the solid harmonic 3 (x^2 - y^2). The second weight is the paper's A_p. */
export function sphereModes(kind: Kind): ModeFamily {
  const slopes = ['6*x', '-6*y', '0'];
  const normal = [0.6, 0, 0.8];
  return {
    names: {
      q: 'w^2*(x^2 + y^2 + z^2)',
      harmonic: '3*(x^2 - y^2)',
      psi1: psiFormula(1, SPHERE_REACH, 'q'),
      psi3: psiFormula(3, SPHERE_REACH, 'q'),
    },
    shapes: [
      {
        displacement: slopes.map(
          (slope, a) => `(psi1 - 2/3*q*psi3)*(${slope}) + 10/3*w^2*psi3*harmonic*${'xyz'[a]}`,
        ),
      },
      { displacement: slopes.map((slope) => `${slope}/w^2`), pressure: 'harmonic' },
    ],
    stations: [{ kind, position: normal, normal, components: [0, 2] }],
    from: 1,
  };
}
