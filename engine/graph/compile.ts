import { quote } from '../expression/wording.ts';
import { estimateSystem, requireFit } from '../plan/estimate.ts';
import type { RunPlan } from '../plan/plan.ts';
import type { Compilation } from './compilation.ts';
import type { NodeDeclaration } from './declaration.ts';
import type { GraphDocument, Numeric } from './document.ts';
import { Evaluation, type Outcome } from './evaluation.ts';
import { Expansion } from './expansion.ts';
import { Faults } from './faults.ts';
import { type FileReader, GraphFiles } from './files.ts';
import { GraphParameters } from './graph-parameters.ts';
import { migrateGraph } from './migration.ts';
import { Network, type NetworkNode } from './network.ts';
import { textsOf } from './node-parameters.ts';
import { listSteps, reportNodes, toDiagnostics } from './reports.ts';
import { ResultCache } from './result-cache.ts';
import { Routing } from './routing.ts';
import { pathsDownTo, TOP } from './sheets.ts';
import { SWEEP_TYPE } from './sweep.ts';

export interface CompileOptions {
  /** Values that replace those of graph parameters. */
  overrides: Readonly<Record<string, Numeric>>;
  /** Bytes that a run may take. */
  memoryLimit: number;
  readFile: FileReader;
  /** With one that is kept between compilations, only the nodes downstream of an edit compile again. */
  cache?: ResultCache;
}

type Outcomes = ReadonlyMap<string, Outcome>;

function checkSteppers({ steppers }: Network, faults: Faults): void {
  if (steppers.length === 0) {
    faults.error('The graph has no stepper.', 'Add one, such as “Time stepper”, and wire a model into it.');
  }
  for (const { saved } of steppers.slice(1)) {
    const cause = `A graph has one stepper, and ${quote(steppers[0].label)} is one already.`;
    faults.error(cause, 'Remove one. To advance two models together, join them with a coupler.', {
      node: saved.id,
    });
  }
}

function checkMeasureNames(running: NetworkNode[], faults: Faults): void {
  const owners = new Map<string, NetworkNode>();
  for (const node of running) {
    for (const [parameter, name] of textsOf(node, 'name')) {
      const owner = owners.get(name);
      if (owner) {
        const cause = `${quote(owner.label)} has a measure named ${quote(name)} already.`;
        faults.error(cause, 'Give each measure its own name.', { node: node.saved.id, parameter });
      } else owners.set(name, node);
    }
  }
}

function warnOfLooseEnds(network: Network, faults: Faults): void {
  const flagged = new Set(faults.list.flatMap(({ node = TOP }) => pathsDownTo(node)));
  for (const [id, { saved, outgoing }] of network.nodes) {
    if (saved.type === SWEEP_TYPE) continue;
    // A whole group that is left out gets one warning.
    const node = pathsDownTo(id).find((path) => !network.inRun.has(path));
    if (node === undefined || outgoing.length > 0 || flagged.has(node)) continue;
    flagged.add(node);
    faults.warn('The node leads nowhere, so the run leaves it out.', 'Wire it in, or remove it.', { node });
  }
}

function assemblePlan(running: NetworkNode[], outcomes: Outcomes): RunPlan | undefined {
  const results = running.map(({ saved }) => outcomes.get(saved.id)?.result);
  const run = results.find((result) => result?.run)?.run;
  return run && { ...run, outputs: results.flatMap((result) => result?.records ?? []) };
}

function checkPlan(plan: RunPlan, network: Network, memoryLimit: number, faults: Faults): void {
  const { system, stepper } = plan;
  faults.attempt({ node: system.models[0].grid.node }, () => requireFit(estimateSystem(system), memoryLimit));
  if (network.node(stepper.node).outgoing.length > 0) return;
  faults.warn(
    'Nothing reads the solution, so the run would record nothing.',
    'Wire it into a “Frames” node.',
    {
      node: stepper.node,
    },
  );
}

/** Whatever is wrong with the graph comes back as diagnostics. */
export function compileGraph(
  saved: GraphDocument,
  declarations: readonly NodeDeclaration[],
  { overrides, memoryLimit, readFile, cache = new ResultCache() }: CompileOptions,
): Compilation {
  const document = migrateGraph(saved, declarations);
  const faults = new Faults();
  const files = new GraphFiles(document.files ?? [], readFile);
  const scope = new GraphParameters(document.parameters, overrides, files, faults);
  const expansion = new Expansion(document, declarations, scope, faults);
  const routing = new Routing(expansion, faults);
  const network = new Network(routing, declarations, faults);
  const { outcomes } = new Evaluation(network, faults, memoryLimit, cache);
  const running = [...network.nodes.values()].filter(({ saved }) => network.inRun.has(saved.id));
  checkSteppers(network, faults);
  checkMeasureNames(running, faults);
  const plan = assemblePlan(running, outcomes);
  if (plan) {
    checkPlan(plan, network, memoryLimit, faults);
    warnOfLooseEnds(network, faults);
  }
  const diagnostics = toDiagnostics(faults, expansion, network);
  const runnable = diagnostics.every(({ severity }) => severity !== 'error');
  return {
    diagnostics,
    ...(plan && runnable ? { plan } : {}),
    ...(plan ? { estimate: estimateSystem(plan.system) } : {}),
    memoryLimit,
    steps: listSteps(network, outcomes),
    ...(document === saved ? {} : { upgraded: document }),
    parameters: scope.constants(),
    grids: [...outcomes.values()].flatMap(({ result }) => result?.grid ?? []),
    nodes: reportNodes(expansion, routing, outcomes),
  };
}
