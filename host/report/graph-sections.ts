import { formatNumber } from '../../engine/chart/format.ts';
import { html, type Markup } from '../../engine/chart/markup.ts';
import type { Catalogue, NodeDescription } from '../../engine/graph/catalogue.ts';
import type { Compilation } from '../../engine/graph/compilation.ts';
import type { GraphDocument, GraphNode, GraphParameter, Sheet } from '../../engine/graph/document.ts';
import { describeNode, nodeTitle } from '../../engine/graph/edits.ts';
import { lookUp } from '../../engine/graph/names.ts';
import { withGroups } from '../../engine/graph/ports.ts';
import { allNodes, groupsUsedBy, groupType, isTerminal, pathTo, TOP } from '../../engine/graph/sheets.ts';
import { applicableParameters, displayedValue } from '../../engine/graph/shown-values.ts';
import { catalogue as declared } from '../../nodes/index.ts';
import { drawGraph } from './graph-drawing.ts';
import { section, table } from './parts.ts';

function parameterTable(parameters: GraphParameter[], constants: Record<string, number>): Markup | false {
  const rows = parameters.map(({ name, value, help = '' }) => {
    const number = lookUp(constants, name);
    const result = number === undefined || Number(value) === number ? '' : ` = ${formatNumber(number, 6)}`;
    return [name, `${value}${result}`, help];
  });
  return rows.length > 0 && table(['Name', 'Value', 'Meaning'], rows);
}

/** Defaults too, since another release may have others. */
function settingsOf(node: GraphNode, description: NodeDescription | undefined, dimension?: number): string {
  if (!description) return JSON.stringify(node.parameters);
  return applicableParameters(node, description)
    .map((parameter) => [parameter.label, displayedValue(node, parameter, dimension)])
    .flatMap(([label, value]) => (value === '' ? [] : `${label}: ${value}`))
    .join(' · ');
}

function describeSheet(sheet: Sheet, path: string, catalogue: Catalogue, { nodes }: Compilation): Markup {
  const reportOn = (id: string): Compilation['nodes'][string] | undefined => lookUp(nodes, pathTo(path, id));
  const rows = sheet.nodes
    .filter((node) => !isTerminal(node))
    .map((node) => {
      const description = describeNode(catalogue, node);
      const settings = settingsOf(node, description, reportOn(node.id)?.dimension);
      return [nodeTitle(node, description), description?.label ?? node.type, settings];
    });
  return html`<figure>${drawGraph(sheet, catalogue, reportOn)}</figure>${table(['Node', 'Kind', 'Settings'], rows)}`;
}

/** `citations` are those of the report's own methods. */
function methods(graph: GraphDocument, citations: string[]): Markup | false {
  const types = new Set(allNodes(graph).flatMap(({ type, bypassed }) => (bypassed ? [] : type)));
  const used = declared.nodes.filter(
    ({ type, equations, reference }) => types.has(type) && (equations || reference),
  );
  const references = [...new Set([...used.flatMap(({ reference }) => reference ?? []), ...citations])];
  const method = ({ label, help, equations = [], reference }: NodeDescription): Markup =>
    html`<h3>${label}</h3><p>${help}${reference && ` [${references.indexOf(reference) + 1}]`}</p>${equations.map((line) => html`<p class="equation">${line}</p>`)}\n`;
  const list = html`<h3>References</h3><ol>${references.map((reference) => html`<li>${reference}</li>`)}</ol>`;
  return used.length + references.length > 0 && html`${used.map(method)}${references.length > 0 && list}`;
}

export function graphSections(graph: GraphDocument, compilation: Compilation, citations: string[]): Markup[] {
  const catalogue = withGroups(declared, graph);
  const groups = groupsUsedBy(graph, graph).map((group) => {
    const path = allNodes(graph).find(({ type }) => type === groupType(group))?.id ?? group.id;
    return html`<h3>Group: ${group.title}</h3><p>${group.description}</p>${describeSheet(group, path, catalogue, compilation)}`;
  });
  const files = graph.files?.map(({ name, hash }) => [name, hash]) ?? [];
  return [
    section('Parameters', parameterTable(graph.parameters, compilation.parameters)),
    section(
      'Graph',
      html`${describeSheet(graph, TOP, catalogue, compilation)}${groups}${files.length > 0 && table(['Data file', 'SHA-256'], files)}`,
    ),
    section('Methods', methods(graph, citations)),
  ];
}
