import { readImported } from '../../engine/import/read.ts';
import type { Benchmark, Figure } from '../benchmark.ts';
import { cpuSeconds } from '../timing.ts';

const SMALL = 100_000;

/** All x, then all y, of a polar grid with 500 points a ring. */
function ringCoordinates(points: number): Float64Array {
  return Float64Array.from({ length: 2 * points }, (_, n) => {
    const [angle, radius] = [(n % 500) / 80, 1 + Math.floor((n % points) / 500) / 100];
    return radius * (n < points ? Math.cos(angle) : Math.sin(angle));
  });
}

function asciiGrid(points: number): Uint8Array {
  const numbers = Array.from(
    ringCoordinates(points),
    (value, n) => value.toExponential(14) + (n % 4 === 3 ? '\n' : ' '),
  );
  return Buffer.from(`1\n500 ${points / 500}\n${numbers.join('')}`);
}

function binaryGrid(points: number): Uint8Array {
  return Buffer.concat(
    [Int32Array.of(1, 500, points / 500), ringCoordinates(points)].map(({ buffer }) => Buffer.from(buffer)),
  );
}

/** Of a strip, in which each triangle shares two vertices with the one before. */
function stripCorners(triangle: number): number[][] {
  return [triangle, triangle + 1, triangle + 2].map((n) => [n / 1024, Math.sin(n / 1024), n % 2]);
}

function asciiSurface(triangles: number): Uint8Array {
  const facets = Array.from({ length: triangles }, (_, n) => {
    const vertices = stripCorners(n).map(
      (corner) => `vertex ${corner.map((x) => x.toExponential(6)).join(' ')}\n`,
    );
    return `facet normal 0 0 0\nouter loop\n${vertices.join('')}endloop\nendfacet\n`;
  });
  return Buffer.from(`solid\n${facets.join('')}endsolid\n`);
}

function binarySurface(triangles: number): Uint8Array {
  const bytes = Buffer.alloc(84 + 50 * triangles);
  bytes.writeUInt32LE(triangles, 80);
  for (let triangle = 0; triangle < triangles; triangle++)
    for (const [n, x] of stripCorners(triangle).flat().entries())
      bytes.writeFloatLE(x, 96 + 50 * triangle + 4 * n);
  return bytes;
}

function measure(name: string, write: (count: number) => Uint8Array): Figure[] {
  const [small, large] = [SMALL, 10 * SMALL].map((count) => {
    const bytes = write(count);
    return cpuSeconds(() => readImported(name, bytes), 3);
  });
  return [
    { name: `${name}: a million`, value: large, unit: 'CPU s' },
    { name: `${name}: cost of each, over a tenfold size`, value: large / small / 10, goal: { atMost: 2 } },
  ];
}

export const benchmark: Benchmark = {
  title: 'Reading large grids and surfaces',
  run: async () => [
    ...measure('ASCII Plot3D points', asciiGrid),
    ...measure('Binary Plot3D points', binaryGrid),
    ...measure('ASCII STL triangles', asciiSurface),
    ...measure('Binary STL triangles', binarySurface),
  ],
};
