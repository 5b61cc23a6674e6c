import type { ReactElement } from 'react';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import { countOf } from '../../engine/expression/wording.ts';
import type { NodeDescription, ParameterDescription } from '../../engine/graph/catalogue.ts';
import type { GraphNode } from '../../engine/graph/document.ts';
import { lookUp } from '../../engine/graph/names.ts';
import { displayedValue } from '../../engine/graph/shown-values.ts';
import type { RunInfo } from '../../host/protocol.ts';
import { formatDuration, formatNumber } from '../format.ts';
import { constantsAt, reportOn, useAnalysis } from '../state/analysis.ts';
import type { NodeState } from '../state/node-states.ts';
import { useRuns, viewedRun } from '../state/runs.ts';
import { keyParameters } from './key-parameters.ts';
import { splitMessage } from './messages.ts';

interface CardProps {
  path: string;
  description: NodeDescription | undefined;
  state: NodeState | undefined;
}

/** `source` is what the user typed, where `value` was computed from it. */
function Row({
  label,
  value,
  source = value,
}: {
  label: string;
  value: string;
  source?: string;
}): ReactElement {
  return (
    <div title={`${label}: ${source}`}>
      <dt className="ellipsis">{label}</dt>
      <dd className={source === value ? 'ellipsis' : 'ellipsis computed'}>{value}</dd>
    </div>
  );
}

function Value({
  node,
  path,
  parameter,
}: {
  node: GraphNode;
  path: string;
  parameter: ParameterDescription;
}): ReactElement {
  const dimension = useAnalysis((analysis) => reportOn(analysis, path)?.dimension);
  const value = useAnalysis((analysis) =>
    displayedValue(node, parameter, dimension, constantsAt(analysis, path)),
  );
  return <Row label={parameter.label} value={value} source={displayedValue(node, parameter, dimension)} />;
}

function Measure({ name, label }: { name: string; label: string }): ReactElement {
  const value = useRuns((runs) => lookUp(viewedRun(runs)?.summary?.measures ?? {}, name));
  return value === undefined ? (
    <Row label={label} value={name} />
  ) : (
    <Row label={name} value={formatNumber(value)} />
  );
}

export function KeyValues({
  node,
  path,
  description,
  state,
}: CardProps & { node: GraphNode; description: NodeDescription }): ReactElement | null {
  const chosen = keyParameters(node, description);
  if (chosen.length === 0) return null;
  return (
    <dl>
      {chosen.map((parameter) =>
        parameter.kind === 'name' && state === 'current' ? (
          <Measure
            key={parameter.name}
            name={displayedValue(node, parameter).trim()}
            label={parameter.label}
          />
        ) : (
          <Value key={parameter.name} node={node} path={path} parameter={parameter} />
        ),
      )}
    </dl>
  );
}

function outcomeOf(run: RunInfo | undefined): string | undefined {
  if (run?.summary)
    return `${countOf(run.summary.steps, 'step')} in ${formatDuration(run.summary.wallSeconds)}`;
  return run?.progress ? `Step ${run.progress.step.toLocaleString('en')}` : undefined;
}

/** One line on the node's result, or else on what keeps it from having one. */
export function Summary({
  path,
  description,
  state,
  fault,
}: CardProps & { fault?: Diagnostic }): ReactElement {
  const compiled = useAnalysis((analysis) => reportOn(analysis, path)?.summary);
  const followsRun = description?.family === 'stepper' && state !== undefined && state !== 'stale';
  const outcome = useRuns((runs) => (followsRun ? outcomeOf(viewedRun(runs)) : undefined));
  const summary = description
    ? (outcome ?? compiled ?? (fault && splitMessage(fault.message).text))
    : 'Unknown here, and kept as it is';
  return (
    <footer className="ellipsis" title={summary}>
      {summary}
    </footer>
  );
}
