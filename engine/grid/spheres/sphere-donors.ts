import type { Frame } from '../cells/frame.ts';
import { centreStencils, type DonorFinder } from '../cells/site-exchanges.ts';
import type { SphereLayout } from './sphere-layout.ts';

/** The box, which is the first patch, serves every shell, and the nearest shell serves it. The radii leave room for each stencil. */
export function sphereDonors(layout: SphereLayout, frames: Frame[]): DonorFinder {
  const rims = frames.map(({ lines }) => lines[2].at(2 * lines[2].cells));
  const image = new Float64Array(3);
  let latest = 1;
  const holds = (shell: number, x: Float64Array): boolean => {
    const { origin } = frames[shell];
    let square = 0;
    for (let a = 0; a < 3; a++) {
      const arm = layout.shortest(x[a] - origin[a], a);
      image[a] = origin[a] + arm;
      square += arm * arm;
    }
    return square < rims[shell] * rims[shell];
  };
  return (donor, receiver, x, centring) => {
    for (let tries = frames.length; receiver === 0 && !holds(latest, x); tries--) {
      if (tries === 0) throw new Error('A hole lies in no shell.');
      latest = (latest % (frames.length - 1)) + 1;
    }
    donor.patch = receiver === 0 ? latest : 0;
    frames[donor.patch].locate(donor.s, donor.directions, receiver === 0 ? image : x);
    centreStencils(donor, 3, centring);
  };
}
