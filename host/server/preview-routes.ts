import { z } from 'zod';
import type { Compilation } from '../../engine/graph/compilation.ts';
import { GRID_MEASURES } from '../../engine/grid/diagnosis/findings.ts';
import { compileOnHost } from '../compile.ts';
import { gridsToShow } from '../preview/domains.ts';
import { isPlayable, motionSpan } from '../preview/motion-span.ts';
import { NOTHING, type Previewer } from '../preview/previewer.ts';
import { withSketches } from '../preview/sketches.ts';
import type { GridPreview, PreviewRequests } from '../protocol.ts';
import { graph, index, type Routes, route, text } from './route.ts';

const time = z.number();

async function preview(previewer: Previewer, compiled: Compilation, node?: string): Promise<GridPreview> {
  const reports = Object.values(compiled.nodes);
  const own = node !== undefined && Object.hasOwn(compiled.nodes, node) ? compiled.nodes[node] : {};
  const specs = node === undefined ? gridsToShow(compiled) : own.preview ? [own.preview] : [];
  if (specs.length === 0) return withSketches(NOTHING, node === undefined ? reports : [own]);
  const { markers = [], ...built } = await previewer.preview(specs, node === undefined);
  if (markers.some(isPlayable))
    return { ...built, motion: motionSpan(markers, compiled.plan?.stepper.endTime) };
  // A grid that is refused leaves the shapes, among which its fault can be marked.
  return built.grid || built.superseded ? built : withSketches(built, reports);
}

export function previewRoutes(previewer: Previewer): Routes<keyof PreviewRequests> {
  return {
    previewGrid: route(
      { graph, node: text.optional() },
      (body) => preview(previewer, compileOnHost(body.graph), body.node),
      'binary',
    ),
    moveGrid: route(
      { grid: text, time },
      (body) => previewer.examiner.move(previewer.specsOf(body.grid), body.time),
      'binary',
    ),
    measureGrid: route(
      { grid: text, measure: z.enum(GRID_MEASURES), time: time.optional() },
      (body) => previewer.examiner.measure(previewer.specsOf(body.grid), body.measure, body.time),
      'binary',
    ),
    explainPoint: route(
      { grid: text, patch: index, index: z.tuple([index, index, index]), time: time.optional() },
      ({ grid, time: at, ...vertex }) => previewer.examiner.explain(previewer.specsOf(grid), vertex, at),
      'binary',
    ),
  };
}
