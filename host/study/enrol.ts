// Gives each point of a study a run of the project: one that it has already, or else a new one.

import { contentHash } from '../../engine/content-hash.ts';
import { InputError } from '../../engine/diagnostic.ts';
import { quote } from '../../engine/expression/wording.ts';
import type { Compilation } from '../../engine/graph/compilation.ts';
import { withoutSweeps, withValues } from '../../engine/study/graphs.ts';
import { describePoint } from '../../engine/study/results.ts';
import type { Study, StudyRun } from '../../engine/study/study.ts';
import { compileAnywhere } from '../compile.ts';
import type { Project } from '../project/project.ts';
import { LONGEST_RUN_NAME } from '../protocol.ts';
import { requireJob } from '../run/job.ts';
import type { Proposal } from './design.ts';

export interface Enrolment {
  study: Study;
  /** Its runs that have not completed. */
  pending: number[];
  /** Failed runs whose points have new ones. The caller deletes them. */
  replaced: number[];
}

interface Identity {
  key: string;
  plan?: string;
}

/** Names, layout, and nodes that take no part leave the key as it is. */
function identify({ plan, steps, nodes, diagnostics }: Compilation): Identity {
  if (!plan) return { key: contentHash(diagnostics) };
  return {
    key: contentHash(steps.map(({ node }) => nodes[node].fingerprint).sort()),
    plan: contentHash(plan),
  };
}

function identifyPoints({ graph, contents, design }: Proposal): Identity[] {
  const { parameters, points, kind } = design;
  const compileAt = (n: number): Compilation =>
    compileAnywhere({ graph: withValues(withoutSweeps(graph), parameters, points[n]), contents });
  const identities = points.map((_, n) => identify(compileAt(n)));
  if (identities.every(({ plan }) => plan === undefined)) requireJob(compileAt(0));
  if (kind === 'convergence' && new Set(identities.map(({ plan }) => plan)).size === 1)
    throw new InputError(
      `The parameter ${quote(parameters[0])} changes nothing in the run.`,
      'Make the cell counts follow it, or remove it so that the study refines every grid by itself.',
    );
  return identities;
}

/** An earlier study that this one repeats or extends gives way to it. */
function supersededBy({ design }: Proposal, runs: StudyRun[], earlier: Study[]): Study | undefined {
  const keys = new Set(runs.map(({ key }) => key));
  return earlier.findLast(
    ({ kind, node, runs: old }) =>
      kind === design.kind && node === design.node && old.every(({ key }) => keys.has(key)),
  );
}

export function enrolStudy(project: Project, proposal: Proposal): Enrolment {
  const { graph, contents, design } = proposal;
  const identities = identifyPoints(proposal);
  const infos = new Map(project.runs.list().map((run) => [run.id, run]));
  const isDone = (id: number): boolean => infos.get(id)?.status === 'completed';
  const earlier = project.studies.list();
  const known = Map.groupBy(
    earlier.flatMap(({ runs }) => runs).filter(({ id }) => infos.has(id)),
    ({ key }) => key,
  );
  const finished = new Map([...infos.keys()].filter(isDone).map((id) => [project.runs.planHash(id), id]));
  const chosen = new Map<string, StudyRun>();
  const replaced = new Set<number>();

  const runFor = ({ key, plan }: Identity, n: number): StudyRun => {
    const tried = known.get(key) ?? [];
    const single = plan === undefined ? undefined : finished.get(plan);
    const found =
      tried.find(({ id }) => isDone(id)) ??
      (single === undefined
        ? tried.find(({ id }) => infos.get(id)?.resumable)
        : { id: single, key, isBorrowed: true });
    if (found) return found;
    for (const { id } of tried) replaced.add(id);
    const values = design.points[n];
    const id = project.recorder.add(
      { graph: withValues(graph, design.parameters, values), contents },
      design.parameters.map((name, at) => ({ name, value: String(values[at]) })),
      describePoint(design, values).slice(0, LONGEST_RUN_NAME),
    );
    return { id, key };
  };

  return project.store.transaction(() => {
    project.files.adopt(proposal);
    const runs = identities.map((identity, n) => {
      const run = chosen.get(identity.key) ?? runFor(identity, n);
      chosen.set(identity.key, run);
      return run;
    });
    const study = project.studies.write(
      { ...design, runs },
      graph,
      supersededBy(proposal, runs, earlier)?.id,
    );
    const pending = [...chosen.values()].map(({ id }) => id).filter((id) => !isDone(id));
    return { study, pending, replaced: [...replaced] };
  });
}

/** A stored study, to be enrolled again. */
export function storedProposal(project: Project, id: number): Proposal {
  return { design: project.studies.read(id), graph: project.studies.graph(id), contents: project.contents };
}
