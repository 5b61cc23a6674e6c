import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxSize, createLayout } from '../../engine/grid/layout.ts';
import { cluster, SMALLEST_SIDE } from '../../engine/refinement/clustering.ts';
import { nestedBoxes } from '../../engine/refinement/nesting.ts';
import { RunSet } from '../../engine/refinement/run-set.ts';

const SETTINGS = { seed: 7, numRuns: 60 };

/** A few small boxes, which may overlap, with indices from 0 to `size`. */
const blobs = (dimension: number, size: number, most = 8) =>
  fc
    .array(fc.array(fc.tuple(fc.nat(size), fc.nat(4)), { minLength: dimension, maxLength: dimension }), {
      maxLength: most,
    })
    .map((boxes) =>
      boxes.map((axes) => ({
        first: [0, 1, 2].map((axis) => axes[axis]?.[0] ?? 0),
        last: [0, 1, 2].map((axis) => (axes[axis] ? Math.min(size, axes[axis][0] + axes[axis][1]) : 0)),
      })),
    );

function pointsIn(boxes): number[][] {
  const points = [];
  for (const { first, last } of boxes)
    for (let k = first[2]; k <= last[2]; k++)
      for (let j = first[1]; j <= last[1]; j++)
        for (let i = first[0]; i <= last[0]; i++) points.push([i, j, k]);
  return points;
}

const keys = (points: number[][]) => new Set(points.map(String));

function members(set: RunSet): number[][] {
  const points = [];
  set.forEachRun((first, last, j, k) =>
    points.push(...pointsIn([{ first: [first, j, k], last: [last, j, k] }])),
  );
  return points;
}

const around = (point: number[], dimension: number, below: number, above: number) => ({
  first: point.map((index, axis) => (axis < dimension ? index - below : 0)),
  last: point.map((index, axis) => (axis < dimension ? index + above : 0)),
});

test.each([2, 3])('sets of runs agree with sets of points in %iD', (dimension) => {
  fc.assert(
    fc.property(blobs(dimension, 12, 4), blobs(dimension, 12, 4), (one, other) => {
      const [a, b] = [one, other].map((boxes) => RunSet.ofBoxes(dimension, boxes));
      const [inA, inB] = [one, other].map((boxes) => keys(pointsIn(boxes)));
      const is = (set: RunSet, expected: Set<string>) =>
        expect([set.size, keys(members(set)).isSubsetOf(expected)]).toEqual([expected.size, true]);
      is(a.union(b), inA.union(inB));
      is(a.intersection(b), inA.intersection(inB));
      is(a.without(b), inA.difference(inB));
      const grown = a.grown(1);
      is(grown, keys(pointsIn(members(a).map((point) => around(point, dimension, 1, 1)))));
      is(
        grown.coarsened(4),
        keys(members(grown).map((point) => point.map((index) => Math.floor(index / 4)))),
      );
      is(grown.wrapped([5, 7, 0]), keys(members(grown).map(([i, j, k]) => [(i + 5) % 5, (j + 7) % 7, k])));
      expect(members(a).every((point, n) => a.find(...point) === n && `${a.member(n)}` === `${point}`)).toBe(
        true,
      );
      expect(members(b.without(a)).every((point) => a.find(...point) === -1)).toBe(true);
    }),
    SETTINGS,
  );
});

test.each([2, 3])('boxes cover the tags once, tightly and efficiently in %iD', (dimension) => {
  fc.assert(
    fc.property(
      blobs(dimension, 18, 14),
      fc.double({ min: 0.3, max: 1, noNaN: true }),
      (tagged, efficiency) => {
        const tags = keys(pointsIn(tagged));
        const boxes = cluster(RunSet.ofBoxes(dimension, tagged), efficiency);
        const covered = pointsIn(boxes);
        expect(keys(covered).size).toBe(covered.length);
        expect(tags.isSubsetOf(keys(covered))).toBe(true);
        for (const box of boxes) {
          const own = pointsIn([box]).filter((point) => tags.has(`${point}`));
          const isSmall = box.last.every((last, axis) => last - box.first[axis] + 1 < 2 * SMALLEST_SIDE);
          expect(isSmall || own.length >= efficiency * boxSize(box)).toBe(true);
          const bounds = [Math.min, Math.max].map((end) =>
            [0, 1, 2].map((axis) => end(...own.map((point) => point[axis]))),
          );
          expect(bounds).toEqual([box.first, box.last]);
        }
      },
    ),
    SETTINGS,
  );
});

test('an L is cut at its corner', () => {
  const arms = [
    { first: [0, 0, 0], last: [29, 4, 0] },
    { first: [0, 0, 0], last: [4, 19, 0] },
  ];
  const boxes = cluster(RunSet.ofBoxes(2, arms), 0.7);
  expect([boxes.length, pointsIn(boxes).length]).toEqual([2, 225]);
});

test.each([
  [2, 2, 3],
  [2, 4, 3],
  [3, 2, 2],
])('levels hold their buffered tags and nest, in %iD with ratio %i', (dimension, ratio, levels) => {
  const cells = 10;
  const tagsByLevel = fc.tuple(
    ...Array.from({ length: levels }, (_, level) => blobs(dimension, cells * ratio ** level, 2)),
  );
  const periodic = fc.array(fc.boolean(), { minLength: dimension, maxLength: dimension });
  fc.assert(
    fc.property(tagsByLevel, periodic, fc.integer({ min: 1, max: 2 }), (tagged, wraps, buffer) => {
      const faces = wraps.flatMap((wrap) => Array(2).fill({ kind: wrap ? 'periodic' : 'overlap' }));
      const layout = createLayout(Array(dimension).fill(cells), 1);
      const tags = tagged.map((boxes) => RunSet.ofBoxes(dimension, boxes));
      const boxes = nestedBoxes({ layout, faces }, tags, { ratio, buffer, efficiency: 0.7, margin: 2 });
      for (let level = 0; level < levels; level++) {
        const count = cells * ratio ** level;
        const inGrid = (points: number[][]) =>
          points
            .map((point) => point.map((index, axis) => (wraps[axis] ? (index + count) % count : index)))
            .filter((point) => point.every((index) => index >= 0 && index < count));
        const widened = (list, below, above) =>
          inGrid(
            pointsIn(
              list.map(({ first, last }) => ({
                first: around(first, dimension, below, above).first,
                last: around(last, dimension, below, above).last,
              })),
            ),
          );
        const own = pointsIn(boxes[level]);
        expect(own.every((point) => point.every((index) => index >= 0 && index < count))).toBe(true);
        expect(keys(widened(tagged[level], buffer, buffer - 1)).isSubsetOf(keys(own))).toBe(true);
        if (level === 0) continue;
        const under = widened(boxes[level], 2, 2).map((point) =>
          point.map((index) => Math.floor(index / ratio)),
        );
        expect(keys(under).isSubsetOf(keys(pointsIn(boxes[level - 1])))).toBe(true);
      }
    }),
    { ...SETTINGS, numRuns: 40 },
  );
});
