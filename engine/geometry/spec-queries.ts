import type { Dimension, FaceRoles, MappingSpec } from './mapping-spec.ts';

export function facesOf(spec: MappingSpec): FaceRoles {
  if (!('source' in spec)) return spec.faces;
  return 'ends' in spec ? [...facesOf(spec.source), ...spec.ends] : facesOf(spec.source);
}

/** The cell counts that a table of points came with, on the axes that have them. */
export function nativeCellsOf(spec: MappingSpec): number[] {
  if ('source' in spec) return nativeCellsOf(spec.source);
  return 'nativeCells' in spec ? spec.nativeCells : [];
}

export function renameBoundaries(spec: MappingSpec, rename: (name: string) => string): MappingSpec {
  const renamed = (faces: FaceRoles): FaceRoles =>
    faces.map((face) => (face.kind === 'boundary' ? { ...face, name: rename(face.name) } : face));
  if (!('source' in spec)) return { ...spec, faces: renamed(spec.faces) };
  const source = renameBoundaries(spec.source, rename);
  return 'ends' in spec ? { ...spec, source, ends: renamed(spec.ends) } : { ...spec, source };
}

export function dimensionOf(spec: MappingSpec): Dimension {
  return facesOf(spec).length === 6 ? 3 : 2;
}

export function isPeriodic(faces: FaceRoles, axis: number): boolean {
  return faces[2 * axis]?.kind === 'periodic';
}

/** Whether it is a whole shell in one patch, whose second axis runs from pole to pole. */
export function hasPoles(mapping: MappingSpec): boolean {
  if (mapping.kind === 'stretch' || mapping.kind === 'affine') return hasPoles(mapping.source);
  return (
    mapping.kind === 'ellipsoid' && mapping.chart.kind === 'band' && mapping.chart.latitude === Math.PI / 2
  );
}
