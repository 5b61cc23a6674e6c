// From a request to the points that answer it.

import { InputError } from '../../engine/diagnostic.ts';
import { quote, quoteList, suggestOneOf } from '../../engine/expression/wording.ts';
import type { GraphDocument, GraphNode } from '../../engine/graph/document.ts';
import { lookUp } from '../../engine/graph/names.ts';
import type { RunPlan } from '../../engine/plan/plan.ts';
import { alternativesOf, sweepsIn } from '../../engine/study/graphs.ts';
import { withResolution } from '../../engine/study/resolution.ts';
import type { StudyDesign, StudyRequest } from '../../engine/study/study.ts';
import { catalogue } from '../../nodes/index.ts';
import { compileAnywhere } from '../compile.ts';
import type { Bundle } from '../data/contents.ts';
import { Refusal } from '../refusal.ts';
import { requireJob } from '../run/job.ts';

/** A design, and the graph whose parameters it varies. */
export interface Proposal extends Bundle {
  design: StudyDesign;
}

/** Of the graph's own resolution. Doubling it would cost sixteen times as much in 3D. */
const FACTORS = { 2: [1, 1.4, 2], 3: [0.75, 1, 1.3] };
const MOST_RESOLUTIONS = 12;
/** Between closer grids, the rounding of cell counts outweighs the refinement. */
const LEAST_RATIO = 1.1;

function titleOf({ label }: GraphNode): string {
  return label || 'Parameter sweep';
}

/** By its id or its label. */
export function findSweep(graph: GraphDocument, wanted?: string): GraphNode {
  const sweeps = sweepsIn(graph);
  const ids = sweeps.map(({ id }) => id);
  if (sweeps.length === 0)
    throw new InputError(
      'The graph has no sweep.',
      'Add a “Parameter sweep” node, or on the command line give --vary or --table.',
    );
  if (wanted === undefined && sweeps.length > 1)
    throw new InputError(`The graph has the sweeps ${quoteList(ids)}.`, 'Name one with --node.');
  const found =
    sweeps.find(({ id }) => id === (wanted ?? id)) ?? sweeps.find((node) => titleOf(node) === wanted);
  if (!found)
    throw new InputError(`There is no sweep ${quote(wanted ?? '')}.`, suggestOneOf(wanted ?? '', ids));
  return found;
}

function proposeSweep(bundle: Bundle, wanted?: string): Proposal {
  const node = findSweep(bundle.graph, wanted);
  const { nodes, diagnostics } = compileAnywhere(bundle);
  const sweep = lookUp(nodes, node.id)?.sweep;
  if (!sweep) {
    // They are only warnings to a single run, which does not need the sweep.
    const own = diagnostics.filter((found) => found.node === node.id);
    const faults = (own.length > 0 ? own : diagnostics).map((found) => ({
      ...found,
      severity: 'error' as const,
    }));
    throw new Refusal('not-runnable', 'The sweep cannot run yet.', faults[0]?.message ?? '', faults);
  }
  if (sweep.points.length === 0)
    throw new InputError(
      `${quote(titleOf(node))} varies nothing.`,
      'Give it a parameter and values, or a table.',
      {
        node: node.id,
      },
    );
  const alternatives = sweep.parameters.map((name) => alternativesOf(bundle.graph, nodes, name));
  return { ...bundle, design: { kind: 'sweep', name: titleOf(node), node: node.id, ...sweep, alternatives } };
}

function checkResolutions(given: number[]): number[] {
  const sorted = given.toSorted((a, b) => a - b);
  const remedy = 'Give values such as 1, 1.4, 2.';
  if (sorted.length < 3 || sorted.length > MOST_RESOLUTIONS)
    throw new InputError(
      `A convergence study takes 3 to ${MOST_RESOLUTIONS} resolutions, not ${sorted.length}.`,
      remedy,
    );
  if (!sorted.every((value) => value > 0 && Number.isFinite(value)))
    throw new InputError('A resolution is a number above 0.', remedy);
  if (sorted.some((value, n) => n > 0 && value / sorted[n - 1] < LEAST_RATIO - 1e-9))
    throw new InputError(`Each resolution must be at least ${LEAST_RATIO} times the one before.`, remedy);
  return sorted;
}

/** In space. The lowest of a coupled system limits the whole. */
function orderOf({ system }: RunPlan): number {
  return Math.min(
    ...system.models.map(({ grid: { elementDegree, order, layers } }) =>
      elementDegree ? elementDegree + 1 : (order ?? 2 * layers),
    ),
  );
}

function proposeConvergence({ graph: original, contents }: Bundle, resolutions?: number[]): Proposal {
  const [graph, name] = withResolution(original, catalogue);
  const compilation = compileAnywhere({ graph, contents });
  const { plan } = requireJob(compilation);
  if (!plan.outputs.some(({ kind }) => kind === 'measure'))
    throw new InputError(
      'The graph has no measure, so there is nothing whose error could be estimated.',
      'Wire a force, a probe or an error norm into a “Statistics” node, and name a measure there.',
    );
  const own = lookUp(compilation.parameters, name) ?? Number.NaN;
  const usual = FACTORS[plan.system.models[0].grid.dimension].map((factor) =>
    Number((own * factor).toPrecision(12)),
  );
  const design: StudyDesign = {
    kind: 'convergence',
    name: 'Convergence',
    parameters: [name],
    alternatives: [[]],
    points: checkResolutions(resolutions ?? usual).map((value) => [value]),
    plot: { across: name, measures: [], isLogX: false, isLogY: false },
    order: orderOf(plan),
  };
  return { graph, contents, design };
}

export function proposeStudy(bundle: Bundle, request: StudyRequest): Proposal {
  return request.kind === 'sweep'
    ? proposeSweep(bundle, request.node)
    : proposeConvergence(bundle, request.resolutions);
}

/** A convergence study with one more grid, as much finer again as its last. */
export function withFinerGrid(design: StudyDesign): StudyDesign {
  if (design.kind !== 'convergence')
    throw new InputError('That study is a sweep.', 'Add values to its node.');
  const known = design.points.map(([value]) => Number(value));
  const [before, last] = known.slice(-2);
  const next = (Math.max(last / before, 1.2) * last).toPrecision(2);
  return { ...design, points: checkResolutions([...known, Number(next)]).map((value) => [value]) };
}
