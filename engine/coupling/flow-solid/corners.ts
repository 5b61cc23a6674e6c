import type { Face, Region } from '../../field/region.ts';
import type { Space } from '../../field/space.ts';

/** Where an interface ends on other faces. */
export function corners(space: Space, faces: Face[], others: Face[]): Region {
  return space
    .onFacesOnce([...faces, ...others])
    .filter((part) => [faces, others].every((group) => part.faces.some((face) => group.includes(face))));
}
