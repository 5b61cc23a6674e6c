import type { GraphDocument } from '../../engine/graph/document.ts';
import { allNodes } from '../../engine/graph/sheets.ts';
import { evaluatedValue } from '../../engine/graph/shown-values.ts';
import { constantsOf } from './frames.ts';
import type { FieldDisplay } from './picture.ts';
import { gradientMagnitude } from './quantities.ts';

/** How a graph asks for its results to be shown, until the user chooses otherwise. */
export interface Opening
  extends Pick<FieldDisplay, 'contours' | 'glyphs' | 'streamlines' | 'levels' | 'isWhole' | 'zoom'> {
  field?: string;
  solidField?: string;
  isZUp: boolean;
}

function nameIn(value: unknown): string | undefined {
  return (typeof value === 'string' && value.trim()) || undefined;
}

/** From the first Frames node. Its values may be faulty, since the graph need not compile. */
export function openingOf(graph: GraphDocument): Opening {
  const frames = allNodes(graph).find(({ type, bypassed }) => type === 'output.frames' && !bypassed);
  const { field, solidField, gradient, lines, levels, whole, upward, zoom = 1 } = frames?.parameters ?? {};
  const name = nameIn(field);
  const magnification =
    Number(zoom) || (evaluatedValue(String(zoom), constantsOf({ graph, overrides: [] })) ?? 1);
  return {
    field: name && gradient === true ? gradientMagnitude(name) : name,
    solidField: nameIn(solidField),
    contours: lines === 'contours',
    glyphs: lines === 'arrows',
    streamlines: lines === 'streamlines',
    levels: levels !== false,
    isWhole: whole === true,
    isZUp: upward === 'z',
    zoom: magnification > 1 && magnification < Infinity ? magnification : 1,
  };
}
