// Stokes flows round a sphere of unit diameter, in a fluid of unit viscosity and density.
import { type Complex, exponential, minus, over, plus, times } from '../../../engine/linear/complex.ts';

const RADIUS = 0.5;

const distanceFrom = (centre: string): string => `sqrt((x - ${centre})^2 + y^2 + z^2)`;

/** f e_x + g (e_x . r) r, with r from a centre on the x axis. */
function axisymmetric(centre: string, parts: (r: string) => string[], r = distanceFrom(centre)): string[] {
  const x = `(x - ${centre})`;
  const [f, g] = parts(r);
  return [`${f} + (${g})*${x}^2`, `(${g})*${x}*y`, `(${g})*${x}*z`];
}

export const SPINNING = ['0', '-z/(8*sqrt(x^2 + y^2 + z^2)^3)', 'y/(8*sqrt(x^2 + y^2 + z^2)^3)'];

/** The sphere has unit speed along x, and is seen from a frame that has the given speed. */
export function translating(frameSpeed: number): string[] {
  return axisymmetric(`${1 - frameSpeed}*t`, (r) => [
    `3/(8*${r}) + 1/(32*${r}^3) - ${frameSpeed}`,
    `3/(8*${r}^3) - 3/(32*${r}^5)`,
  ]);
}

/** That of a still sphere in the stream -e_x. */
export const STREAM_PRESSURE = '0.75*x/sqrt(x^2 + y^2 + z^2)^3';

/** A sphere with the velocity sin(omega t) along x. */
export function oscillating(omega: number): {
  centre: string;
  /** Graph parameters that the velocity reads. */
  parameters: Record<string, string>;
  velocity: string[];
  force(time: number): number;
  forceAmplitude: number;
} {
  const decay = Math.sqrt(omega / 2);
  const k: Complex = { re: decay, im: -decay };
  const lambda = times(RADIUS, k);
  const series = plus(1, lambda, times(lambda, lambda, 1 / 3));
  // The strengths of the potential dipole and of the viscous wave: B / (4 pi k^2), and that less Q / (4 pi).
  const dipole = over(times(1.5 * RADIUS, series), times(k, k));
  const wave = plus(
    dipole,
    over(times(1.5 * RADIUS ** 3, minus(exponential(lambda), series)), times(lambda, lambda)),
  );
  /** The real part of i c exp(i phase). */
  const real = ({ re, im }: Complex, phase: string): string => `(${-re}*sin(${phase}) - ${im}*cos(${phase}))`;
  const centre = `(-cos(${omega}*t)/${omega})`;
  const velocity = axisymmetric(
    centre,
    (r) => {
      const outer = real(dipole, `-${omega}*t`);
      const [first, second, third] = [wave, times(wave, k), times(wave, k, k)].map(
        (strength) => `exp(-${decay}*${r})*${real(strength, `${decay}*${r} - ${omega}*t`)}`,
      );
      return [
        `(${first} - ${outer})/${r}^3 + ${second}/${r}^2 + ${third}/${r}`,
        `3*(${outer} - ${first})/${r}^5 - 3*${second}/${r}^4 - ${third}/${r}^3`,
      ];
    },
    'distance',
  );
  const drag = times(6 * Math.PI * RADIUS, plus(1, lambda, times(lambda, lambda, 1 / 9)));
  return {
    centre,
    parameters: { distance: distanceFrom(centre) },
    velocity,
    force: (time) => drag.im * Math.cos(omega * time) - drag.re * Math.sin(omega * time),
    forceAmplitude: Math.hypot(drag.re, drag.im),
  };
}
