import type { GraphBuilder } from '../../engine/graph/builder.ts';
import { component, type Parameters, sides } from './grids.ts';

/** Adds component grids to a graph, and returns their ids. */
export type PatchRecipe = (graph: GraphBuilder) => string[];

/** A rectangle or a box of even cells, with walls unless `faces` say otherwise. */
export function tank(lower: number[], upper: number[], spacing: number, faces: Parameters = {}): PatchRecipe {
  const type = lower.length === 3 ? 'geometry.box' : 'geometry.rectangle';
  const cells = lower.map((low, a) => Math.round((upper[a] - low) / spacing));
  return (graph) => [component(graph, graph.add(type, { lower, upper, ...sides('wall'), ...faces }), cells)];
}

export function stretched(graph: GraphBuilder, mapping: string, ratio: number, axis = 'second'): string {
  return ratio > 1.01 ? graph.add('geometry.stretch', { ratio, axis }, { inputs: { mapping } }) : mapping;
}

/** How many cells span a length, if they grow evenly from one size to another. */
export function gradedCells(length: number, from: number, to: number): number {
  return Math.ceil(to > 1.01 * from ? (length * Math.log(to / from)) / (to - from) : length / from);
}

/** A disk's grids: a boundary layer and, where the background is much coarser, a transition to it. */
export function diskLayers(
  centre: number[],
  radius: number,
  surface: number,
  background: number,
): PatchRecipe {
  const ring = (
    graph: GraphBuilder,
    [from, to]: number[],
    [fine, coarse]: number[],
    around: number,
    inner: string,
  ): string => {
    const mapping = graph.add('geometry.annulus', {
      centre,
      innerRadius: radius + from,
      outerRadius: radius + to,
      inner,
    });
    const cells = [Math.round(around), gradedCells(to - from, fine, coarse)];
    return component(graph, stretched(graph, mapping, coarse / fine), cells, inner === 'wall' ? 2 : 1);
  };
  const reach = 5 * background;
  const around = (distance: number, spacing: number): number => (2 * Math.PI * (radius + distance)) / spacing;
  if (background < 3.5 * surface) {
    const count = Math.max(around(0, 1.5 * surface), around(reach, 1.2 * background));
    return (graph) => [ring(graph, [0, reach], [surface, background], count, 'wall')];
  }
  return (graph) => [
    ring(graph, [0, 14 * surface], [surface, 2 * surface], around(0, 1.5 * surface), 'wall'),
    ring(
      graph,
      [5 * surface, 5 * surface + reach],
      [2 * surface, background],
      around(reach, 1.1 * background),
      'overlap',
    ),
  ];
}

/** A sphere's two patches, with cells that grow from the surface spacing to that of the background. */
export function sphereLayer(
  centre: number[],
  radius: number,
  surface: number,
  background: number,
): PatchRecipe {
  const reach = 4.5 * background;
  const across = Math.round((3.6 * (radius + reach)) / (1.3 * background));
  return (graph) => {
    const shape = {
      centre,
      innerRadius: radius,
      outerRadius: radius + reach,
      cover: 'two-patches',
      overlap: 20,
    };
    const mapping = stretched(graph, graph.add('geometry.sphere', shape), background / surface, 'third');
    return [component(graph, mapping, [across, across, gradedCells(reach, surface, background)], 1)];
  };
}
