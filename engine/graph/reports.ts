import type { Diagnostic } from '../diagnostic.ts';
import { countOf, quote } from '../expression/wording.ts';
import { estimateGrids } from '../plan/estimate.ts';
import type { NodeReport, PlanStep } from './compilation.ts';
import { familyOf } from './declaration.ts';
import type { GraphGroup } from './document.ts';
import type { Outcome } from './evaluation.ts';
import type { Expansion, PlacedNode } from './expansion.ts';
import type { Fault, Faults } from './faults.ts';
import { lookUp } from './names.ts';
import type { Network } from './network.ts';
import { textsOf } from './node-parameters.ts';
import type { Routing } from './routing.ts';
import { isTerminal, pathTo, splitPath, TERMINAL } from './sheets.ts';

type Outcomes = ReadonlyMap<string, Outcome>;

function partOf({ declaration, group }: PlacedNode, { parameter, port }: Fault): string {
  if (parameter !== undefined)
    return `, parameter ${quote(lookUp(declaration?.parameters ?? {}, parameter)?.label ?? parameter)}`;
  if (port === undefined) return '';
  const input = group ? group.nodes.find(({ id }) => id === port) : lookUp(declaration?.inputs ?? {}, port);
  return `, input ${quote(input?.label ?? port)}`;
}

function heading(fault: Fault, { nodes }: Expansion): string {
  const node = fault.node === undefined ? undefined : nodes.get(fault.node);
  if (node) return `${quote(node.label)}${partOf(node, fault)}: `;
  return fault.parameter === undefined ? '' : `Graph parameter ${quote(fault.parameter)}: `;
}

/** Faults of nodes that take no part in the run do not block it. */
export function toDiagnostics(faults: Faults, expansion: Expansion, network: Network): Diagnostic[] {
  const diagnostics = faults.list.map(({ finder, ...fault }): Diagnostic => {
    const idle = finder !== undefined && network.steppers.length > 0 && !network.inRun.has(finder);
    return {
      ...fault,
      severity: idle ? 'warning' : fault.severity,
      message: heading(fault, expansion) + fault.message,
    };
  });
  // An unwired input of a group is missed by each node that it would feed.
  const distinct = new Map(diagnostics.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic]));
  return [...distinct.values()].sort((a, b) => a.severity.localeCompare(b.severity));
}

function reportOutcome(
  { declaration }: PlacedNode,
  { setting, result, fingerprint }: Outcome,
  allBoundaries: string[],
): NodeReport {
  const kinds = Object.values(declaration?.parameters ?? {}).map(({ kind }) => kind);
  const report: NodeReport = {};
  if (result?.summary) report.summary = result.summary;
  if (result?.preview) report.preview = result.preview;
  if (result?.sketch) report.sketch = result.sketch;
  if (result?.sweep) report.sweep = result.sweep;
  if (setting.dimension) report.dimension = setting.dimension;
  if (kinds.includes('boundaries')) report.boundaries = setting.boundaries ?? allBoundaries;
  if (kinds.includes('field') && setting.fields) report.fields = setting.fields;
  if (fingerprint) report.fingerprint = fingerprint;
  return report;
}

/** An instance shows what its first output does. */
function reportInstance(path: string, group: GraphGroup, routing: Routing, outcomes: Outcomes): NodeReport {
  const [source] = group.nodes
    .filter(({ type }) => type === TERMINAL.output)
    .flatMap(({ id }) => routing.arriving({ node: pathTo(path, id), port: TERMINAL.port }).origins);
  const { summary, preview, sketch } = (source && outcomes.get(source.node)?.result) ?? {};
  const inner = group.nodes.filter((node) => !isTerminal(node));
  const isLeftOut = inner.length > 0 && inner.every(({ id }) => routing.leftOut.has(pathTo(path, id)));
  return {
    summary: summary ?? countOf(inner.length, 'node'),
    ...(isLeftOut && { leftOut: true }),
    ...(preview && { preview }),
    ...(sketch && { sketch }),
  };
}

/** An alternative that leaves a group is named after the group. */
function reportSwitch(path: string, nodes: Expansion['nodes'], routing: Routing): NodeReport | undefined {
  const { alternatives: wires = [], chosen = 0 } = routing.switches.get(path) ?? {};
  const alternatives = wires.map(({ from }) => {
    const source = nodes.get(from.node);
    const named = source?.saved.type === TERMINAL.output ? nodes.get(splitPath(from.node)[0]) : source;
    return named?.label ?? from.node;
  });
  // Those of one name would pass for one curve.
  const distinct = alternatives.map((name, n) =>
    alternatives.indexOf(name) === alternatives.lastIndexOf(name) ? name : `${name} ${n + 1}`,
  );
  return wires.length > 0 ? { alternatives: distinct, summary: distinct[chosen] } : undefined;
}

export function reportNodes(
  { nodes, scopes }: Expansion,
  routing: Routing,
  outcomes: Outcomes,
): Record<string, NodeReport> {
  const faces = routing.nodes.flatMap((node) => textsOf(node, 'face').map(([, name]) => name));
  const allBoundaries = [...new Set(faces)].filter((name) => name !== 'overlap' && name !== 'periodic');
  const reports = [...nodes].map(([path, node]): [string, NodeReport] => {
    const report = node.group
      ? {
          ...reportInstance(path, node.group, routing, outcomes),
          parameters: scopes.get(path)?.constants() ?? {},
        }
      : (reportSwitch(path, nodes, routing) ??
        reportOutcome(node, outcomes.get(path) ?? { setting: {} }, allBoundaries));
    return [path, routing.leftOut.has(path) ? { ...report, leftOut: true } : report];
  });
  return Object.fromEntries(reports);
}

export function listSteps({ order, inRun }: Network, outcomes: Outcomes): PlanStep[] {
  return order
    .filter(({ saved, declaration }) => declaration && inRun.has(saved.id))
    .map(({ saved: { id, type }, label }) => {
      const family = familyOf(type);
      const grid = family === 'grid' ? outcomes.get(id)?.result?.preview : undefined;
      return { node: id, label, family, ...(grid && { points: estimateGrids(grid.components).points }) };
    });
}
