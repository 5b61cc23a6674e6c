import Elk, { type ElkNode } from 'elkjs/lib/elk-api.js';
import workerUrl from 'elkjs/lib/elk-worker.min.js?url';
import type { Position, Sheet } from '../../engine/graph/document.ts';
import { moveNodes } from '../../engine/graph/edits.ts';
import { currentSheet, editSheet, useEditor } from '../state/editor.ts';
import { canvasView, type NodeShape } from './canvas-view.ts';
import { NODE_WIDTH, TYPICAL_HEIGHT } from './geometry.ts';
import { portKey } from './wiring.ts';

const GAP = { across: 44, down: 26 };
const UNDRAWN: NodeShape = { width: NODE_WIDTH, height: TYPICAL_HEIGHT, ports: [] };

const OPTIONS = {
  'elk.algorithm': 'layered',
  'elk.direction': 'RIGHT',
  'elk.padding': '[top=0,left=0,bottom=0,right=0]',
  'elk.spacing.nodeNode': `${GAP.down}`,
  'elk.spacing.componentComponent': `${2 * GAP.down}`,
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
  'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES',
  // Wires are curves of their own, so they need no lanes between the columns.
  'elk.edgeRouting': 'POLYLINE',
  'elk.layered.edgeRouting.polyline.slopedEdgeZoneWidth': '1000',
  'elk.layered.spacing.nodeNodeBetweenLayers': `${GAP.across}`,
  'elk.layered.spacing.edgeEdgeBetweenLayers': '0',
  'elk.layered.spacing.edgeNodeBetweenLayers': '0',
};

function toElk({ nodes, wires }: Sheet): ElkNode {
  const children = nodes.map(({ id }): ElkNode => {
    const { width, height, ports } = canvasView().shapeOf(id) ?? UNDRAWN;
    return {
      id,
      width,
      height,
      layoutOptions: { 'elk.portConstraints': 'FIXED_POS' },
      ports: ports.map(({ side, name, y }) => ({
        id: portKey(side, { node: id, port: name }),
        x: side === 'input' ? 0 : width,
        y,
        width: 0,
        height: 0,
      })),
    };
  });
  const drawn = new Set(children.flatMap(({ ports = [] }) => ports.map(({ id }) => id)));
  const edges = wires
    .map(({ from, to }, at) => ({
      id: `/${at}`,
      sources: [portKey('output', from)],
      targets: [portKey('input', to)],
    }))
    .filter(({ sources, targets }) => drawn.has(sources[0]) && drawn.has(targets[0]));
  return { id: '/', layoutOptions: OPTIONS, children, edges };
}

/** Notes go in a row above the nodes, where none can hide another. */
function withNotesAbove<Edited extends Sheet>(sheet: Edited): Edited {
  let right = 0;
  const notes = sheet.notes?.map((note) => {
    const position = { x: right, y: -note.size.height - GAP.down };
    right += note.size.width + GAP.down;
    return { ...note, position };
  });
  return notes ? { ...sheet, notes } : sheet;
}

/** Lays out the sheet that is shown from left to right, off the page's thread. */
export async function arrangeSheet(): Promise<void> {
  const { status, sheet } = useEditor.getState();
  const elk = new Elk({ workerFactory: () => new Worker(workerUrl) });
  const { children = [] } = await elk.layout(toElk(currentSheet())).finally(() => elk.terminateWorker());
  const now = useEditor.getState();
  if (now.status?.id !== status?.id || now.sheet !== sheet) return;
  const positions = new Map(
    children.map(({ id, x = 0, y = 0 }): [string, Position] => [id, { x: Math.round(x), y: Math.round(y) }]),
  );
  editSheet((old) => withNotesAbove(moveNodes(old, positions)));
  canvasView().fitAll();
}
