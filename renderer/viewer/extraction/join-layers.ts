import type { Layer } from '../picture.ts';

function endToEnd(arrays: Float32Array[]): Float32Array {
  const whole = new Float32Array(arrays.reduce((sum, { length }) => sum + length, 0));
  let start = 0;
  for (const array of arrays) {
    whole.set(array, start);
    start += array.length;
  }
  return whole;
}

function join(layers: Layer[]): Layer {
  const cells = new Uint32Array(layers.reduce((sum, layer) => sum + layer.cells.length, 0));
  let [at, firstPoint] = [0, 0];
  for (const layer of layers) {
    for (let n = 0; n < layer.cells.length; n++) cells[at++] = firstPoint + layer.cells[n];
    firstPoint += layer.points.length / 3;
  }
  const all = (part: 'points' | 'scalars' | 'normals'): Float32Array =>
    endToEnd(layers.flatMap((layer) => layer[part] ?? []));
  const [first] = layers;
  return {
    ...first,
    cells,
    points: all('points'),
    scalars: first.scalars && all('scalars'),
    normals: first.normals && all('normals'),
  };
}

/** Makes one of the layers that share a key, since hundreds of small ones would each cost a call to draw. */
export function joinLayers(layers: Layer[]): Layer[] {
  const byKey = Map.groupBy(layers, ({ key }) => key);
  return [...byKey.values()].map((alike) => (alike.length === 1 ? alike[0] : join(alike)));
}
