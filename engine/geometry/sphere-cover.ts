import type { FaceRole, FaceRoles, SphereChart } from './mapping-spec.ts';

export type SphereCover = 'two-patches' | 'band-and-caps' | 'polar';

const OVERLAP: FaceRole = { kind: 'overlap' };
const PERIODIC: FaceRole = { kind: 'periodic' };
/** Here the band's cells are 0.77 times as wide as on the equator. */
const SEAM_LATITUDE = (40 / 180) * Math.PI;

/** Charts that cover a sphere. Each reaches the angle `overlap` past the seam where the next takes over. */
export function coverSphere(cover: SphereCover, overlap: number): SphereChart[] {
  if (cover === 'polar') return [{ kind: 'band', latitude: Math.PI / 2 }];
  const seam = cover === 'two-patches' ? 0 : SEAM_LATITUDE;
  const caps = ([1, -1] as const).map(
    (pole): SphereChart => ({ kind: 'cap', pole, reach: Math.PI / 2 - seam + overlap }),
  );
  return cover === 'two-patches' ? caps : [{ kind: 'band', latitude: seam + overlap }, ...caps];
}

/** The faces of a shell over a chart, given those of its third axis. */
export function shellFaces(chart: SphereChart, innerAndOuter: FaceRoles): FaceRoles {
  const first = chart.kind === 'band' ? PERIODIC : OVERLAP;
  return [first, first, OVERLAP, OVERLAP, ...innerAndOuter];
}
