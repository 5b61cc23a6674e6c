import type { PatchView } from '../grid/grid-view.ts';
import { VELOCITY_NAMES } from '../physics/velocity-names.ts';
import { areOfSolid, DISPLACEMENT_NAMES, type FrameField } from '../plan/events.ts';
import { distinctFileNames, distinctNames, domainSuffix, frameName, plainName } from './names.ts';
import {
  blankingOf,
  type ExportFile,
  type FrameEntry,
  fieldsOnPatch,
  indexTimes,
  isBlanked,
  type RunResults,
} from './results.ts';
import { attribute, dataArray, numberField, textField, vtkDocument } from './vtk-xml.ts';

/** VTK blanks by these bits of an array of this name. */
const GHOSTS = 'vtkGhostType';
const HIDDEN_POINT = 2;
const HIDDEN_CELL = 32;
const RESERVED_NAMES = [GHOSTS, 'vtkGhostLevels', 'iblank'];

/** The arrays that stay the same from frame to frame, as XML. */
interface Geometry {
  points: string;
  pointBlanking: string;
  cellBlanking: string;
}

const geometries = new WeakMap<PatchView, Geometry>();

/** A cell is hidden if any of its corners is blanked. */
function hiddenCells({ counts: [ni, nj, nk], mask }: PatchView): Uint8Array {
  const [ci, cj, ck] = [ni, nj, nk].map((count) => Math.max(1, count - 1));
  let corners = [0];
  for (const [count, stride] of [
    [ni, 1],
    [nj, ni],
    [nk, ni * nj],
  ])
    if (count > 1) corners = corners.flatMap((corner) => [corner, corner + stride]);
  const cells = new Uint8Array(ci * cj * ck);
  let cell = 0;
  for (let k = 0; k < ck; k++) {
    for (let j = 0; j < cj; j++) {
      for (let i = 0; i < ci; i++, cell++) {
        const first = i + ni * (j + nj * k);
        for (const corner of corners) if (isBlanked(mask[first + corner])) cells[cell] = HIDDEN_CELL;
      }
    }
  }
  return cells;
}

function geometryOf(patch: PatchView): Geometry {
  const geometry = geometries.get(patch) ?? {
    points: dataArray('Points', patch.vertices, 3),
    pointBlanking: [
      dataArray('iblank', blankingOf(patch)),
      dataArray(
        GHOSTS,
        patch.mask.map((kind) => (isBlanked(kind) ? HIDDEN_POINT : 0)),
      ),
    ].join('\n'),
    cellBlanking: dataArray(GHOSTS, hiddenCells(patch)),
  };
  geometries.set(patch, geometry);
  return geometry;
}

/** The vectors of a flow and of a solid. Fields named u and v are one only in a model that has their speed too. */
function vectorsOf(fields: FrameField[], dimension: number): FrameField[] {
  const byName = new Map(fields.map(({ name, values }) => [name, values]));
  const vector = (name: string, names: readonly string[]): FrameField[] => {
    const components = names.slice(0, dimension).flatMap((component) => byName.get(component) ?? []);
    if (components.length < dimension) return [];
    const values = new Float32Array(3 * components[0].length);
    for (const [axis, component] of components.entries())
      for (let n = 0; n < component.length; n++) values[3 * n + axis] = component[n];
    return [{ name, values }];
  };
  if (areOfSolid([...byName.keys()]))
    return [
      ...vector('displacement', DISPLACEMENT_NAMES),
      ...vector('velocity', ['velocityX', 'velocityY', 'velocityZ']),
    ];
  return byName.has('speed') && !byName.has('velocity') ? vector('velocity', VELOCITY_NAMES) : [];
}

function* structuredGrid(
  results: RunResults,
  frame: FrameEntry,
  time: number,
  domain: number,
  index: number,
): Iterable<string> {
  const grid = results.grid(frame.domains[domain].grid);
  const patch = grid.patches[index];
  const all = fieldsOnPatch(results.fields(frame, domain), grid, index);
  const vectors = vectorsOf(all, grid.dimension);
  // A solid's displacement takes the place of its magnitude, which readers work out for themselves.
  const fields = all.filter(({ name }) => !vectors.some((vector) => vector.name === name));
  const names = distinctNames(
    fields.map(({ name }) => plainName(name)),
    RESERVED_NAMES,
  );
  const geometry = geometryOf(patch);
  const extent = patch.counts.map((count) => `0 ${count - 1}`).join(' ');

  yield* [
    `<StructuredGrid WholeExtent="${extent}">`,
    '<FieldData>',
    numberField('TimeValue', time),
    numberField('step', frame.step),
  ];
  if (patch.level !== undefined) yield numberField('level', patch.level);
  if (frame.label !== undefined) yield textField('label', frame.label);
  yield* ['</FieldData>', `<Piece Extent="${extent}">`];
  yield `<PointData${names.length > 0 ? ` Scalars=${attribute(names[0])}` : ''}${vectors.length > 0 ? ` Vectors="${vectors[0].name}"` : ''}>`;
  for (const [n, { values }] of fields.entries()) yield dataArray(names[n], values);
  for (const { name, values } of vectors) yield dataArray(name, values, 3);
  yield* [geometry.pointBlanking, '</PointData>', '<CellData>', geometry.cellBlanking, '</CellData>'];
  yield* ['<Points>', geometry.points, '</Points>', '</Piece>', '</StructuredGrid>'];
}

/** A .vts file for each patch, and last the .vtm file that lists them. Several domains make a block each. */
function frameFiles(results: RunResults, frame: FrameEntry, time: number): ExportFile[] {
  const folder = `${results.name}-vtk`;
  const files: ExportFile[] = [];
  const blocks = frame.domains.flatMap(({ grid }, domain) => {
    const names = results.grid(grid).patches.map(({ name }) => name);
    const dataSets = distinctFileNames(names, 'grid').map((fileName, patch) => {
      const path = `${frameName(frame)}${domainSuffix(domain, frame.domains.length)}/patch-${fileName}.vts`;
      files.push({
        path: `${folder}/${path}`,
        content: () => vtkDocument('StructuredGrid', structuredGrid(results, frame, time, domain, patch)),
      });
      return `<DataSet index="${patch}" name=${attribute(names[patch])} file="${path}"/>`;
    });
    return frame.domains.length === 1
      ? dataSets
      : [`<Block index="${domain}" name="domain ${domain + 1}">`, ...dataSets, '</Block>'];
  });
  const body = ['<vtkMultiBlockDataSet>', ...blocks, '</vtkMultiBlockDataSet>'];
  return [
    ...files,
    { path: `${folder}/${frameName(frame)}.vtm`, content: () => vtkDocument('vtkMultiBlockDataSet', body) },
  ];
}

export function vtkFiles(results: RunResults): ExportFile[] {
  const times = indexTimes(results.frames);
  const frames = results.frames.map((frame, n) => frameFiles(results, frame, times[n]));
  const entries = frames.map(
    (files, n) => `<DataSet timestep="${times[n]}" part="0" file="${files[files.length - 1].path}"/>`,
  );
  const body = ['<Collection>', ...entries, '</Collection>'];
  return [...frames.flat(), { path: `${results.name}.pvd`, content: () => vtkDocument('Collection', body) }];
}
