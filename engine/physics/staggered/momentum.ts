import type { Sampled, Site } from '../../field/staggered/site.ts';
import { FACES } from '../../grid/cells/frame.ts';
import { add, divide, multiply, negate, type Real, subtract } from '../../kernel/real.ts';

/** div(u u), of which the differences along `axes` are taken, and all the curvature. */
export function convection(site: Site, velocity: Sampled[], component: number, axes = site.axes): Real {
  const where = FACES[component];
  const fluxes = axes.map((m) =>
    site.outflow((side) => multiply(velocity[m](side), velocity[component](side)), m, where),
  );
  if (!site.isRound) return add(...fluxes);
  const [u, v, w] = threeParts(site, velocity).map((part) => part(where));
  const [width, height] = site.latitude(where);
  const tangent = divide(height, width);
  const bending =
    component === site.last
      ? negate(add(multiply(u, u), multiply(v, v)))
      : component === 0
        ? multiply(u, subtract(w, multiply(tangent, v)))
        : add(multiply(v, w), multiply(tangent, u, u));
  return add(...fluxes, multiply(divide(1, site.coordinate(site.last, where)), bending));
}

/** What the Laplacian of a vector has beyond that of its component. Continuity shortens the radial one. */
export function viscousCurvature(site: Site, velocity: Sampled[], component: number): Real {
  if (!site.isRound) return 0;
  const where = FACES[component];
  const [u, v, w] = threeParts(site, velocity);
  const perRadius = divide(1, site.coordinate(site.last, where));
  const lift = multiply(2, perRadius, site.gradient(w, component, where));
  if (component === site.last) return add(lift, multiply(site.last, perRadius, perRadius, w(where)));
  const perWidth = divide(1, site.scale(0, where));
  const twist = multiply(
    2,
    site.latitude(where)[1],
    perWidth,
    site.gradient(component === 0 ? v : u, 0, where),
  );
  const own = multiply(perWidth, perWidth, velocity[component](where));
  return subtract(component === 0 ? subtract(lift, twist) : add(lift, twist), own);
}

function threeParts({ last }: Site, velocity: Sampled[]): Sampled[] {
  return [velocity[0], last === 2 ? velocity[1] : () => 0, velocity[last]];
}
