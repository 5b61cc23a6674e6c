const AXES = ['X', 'Y', 'Z'];

export function vectorNames(stem: string, dimension: number): string[] {
  return AXES.slice(0, dimension).map((axis) => stem + axis);
}

/** The rows and columns of the stresses that can be other than zero. Plane strain has a stress along z. */
export function stressPlaces(dimension: number): [number, number][] {
  const places: [number, number][] = [
    [0, 0],
    [1, 1],
    [2, 2],
    [0, 1],
    [0, 2],
    [1, 2],
  ];
  return places.filter(([a, b]) => a === b || b < dimension);
}

export function stressName([a, b]: [number, number]): string {
  return `stress${AXES[a]}${AXES[b]}`;
}

/** By rows. The first letter is the direction of the force, and the second that of the undeformed area. */
export function piolaNames(dimension: number): string[] {
  return vectorNames('piola', dimension).flatMap((row) => vectorNames(row, dimension));
}

/** A solid whose motion may be large has its Piola stress too. */
export function solidFieldNames(dimension: number, mayBeLarge = false): string[] {
  return [
    'vonMises',
    'displacement',
    'speed',
    ...vectorNames('displacement', dimension),
    ...vectorNames('velocity', dimension),
    ...stressPlaces(dimension).map(stressName),
    'p',
    'kineticEnergy',
    'strainEnergy',
    'volumeChange',
    ...(mayBeLarge ? piolaNames(dimension) : []),
  ];
}
