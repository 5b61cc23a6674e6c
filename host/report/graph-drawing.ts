import { shortened } from '../../engine/chart/chart.ts';
import { html, type Markup } from '../../engine/chart/markup.ts';
import type { Catalogue, PaletteFamily } from '../../engine/graph/catalogue.ts';
import type { NodeReport } from '../../engine/graph/compilation.ts';
import type { GraphNode, Sheet } from '../../engine/graph/document.ts';
import { describeNode, nodeTitle } from '../../engine/graph/edits.ts';
import { layOut } from '../../engine/graph/layout.ts';

const CARD = { width: 150, height: 46 };
/** Of the pitch that `layOut` leaves for the editor's cards. */
const SQUEEZE = { x: 0.62, y: 0.28 };
const HUES: Record<PaletteFamily, number> = {
  geometry: 165,
  grid: 250,
  physics: 300,
  coupler: 350,
  stepper: 65,
  output: 205,
  study: 275,
  group: 115,
};

/** The nodes and wires, laid out afresh to fit a page. `reportOn` tells what compiling found. */
export function drawGraph(
  sheet: Sheet,
  catalogue: Catalogue,
  reportOn: (id: string) => NodeReport | undefined,
): Markup {
  const laidOut = layOut(
    sheet.nodes.map(({ id }) => id),
    sheet.wires,
  );
  const places = new Map(
    [...laidOut].map(([id, { x, y }]) => [
      id,
      { x: Math.round(SQUEEZE.x * x), y: Math.round(SQUEEZE.y * y) },
    ]),
  );
  const wires = sheet.wires.map(({ from, to }) => {
    const [start, end] = [places.get(from.node), places.get(to.node)];
    if (!start || !end) return '';
    const [x0, y0, y1] = [start.x + CARD.width, start.y + CARD.height / 2, end.y + CARD.height / 2];
    return `M${x0} ${y0}C${(x0 + end.x) / 2} ${y0} ${(x0 + end.x) / 2} ${y1} ${end.x} ${y1}`;
  });
  const card = (node: GraphNode): Markup => {
    const description = describeNode(catalogue, node);
    const { x, y } = places.get(node.id) ?? { x: 0, y: 0 };
    const { summary = node.label ? description?.label : '', leftOut } = reportOn(node.id) ?? {};
    const hue = HUES[description?.family ?? 'group'];
    const title = nodeTitle(node, description);
    return html`<g transform="translate(${x} ${y})"><title>${title}: ${summary}</title>
<rect width="${CARD.width}" height="${CARD.height}" rx="7" fill="${leftOut ? '#fff' : `oklch(0.96 0.025 ${hue})`}" stroke="oklch(0.65 0.12 ${hue})"${leftOut && html` stroke-dasharray="4 3"`}/>
<text x="9" y="19" font-size="12.5" font-weight="600">${shortened(title, CARD.width - 22)}</text>
<text x="9" y="36" font-size="11" opacity="0.7">${shortened(leftOut ? 'left out' : (summary ?? ''), CARD.width)}</text></g>`;
  };
  const width = Math.max(0, ...[...places.values()].map(({ x }) => x)) + CARD.width + 2;
  const height = Math.max(0, ...[...places.values()].map(({ y }) => y)) + CARD.height + 2;
  return html`<svg viewBox="-1 -1 ${width} ${height}" width="${width}" role="img" aria-label="Nodes and wires" fill="currentColor"><path d="${wires.join('')}" fill="none" stroke="#9aa3b2" stroke-width="1.5"/>${sheet.nodes.map(card)}</svg>`;
}
