import type { ReactElement } from 'react';
import type { NodeDescription, ParameterDescription } from '../../engine/graph/catalogue.ts';
import type { GraphNode } from '../../engine/graph/document.ts';
import { describeNode, renameNode, setNodeParameter } from '../../engine/graph/edits.ts';
import { portsOf } from '../../engine/graph/ports.ts';
import { allNodes, changeSheet, groupOf, isWithin } from '../../engine/graph/sheets.ts';
import { applicableParameters } from '../../engine/graph/shown-values.ts';
import { SWEEP_TYPE } from '../../engine/graph/sweep.ts';
import { perform } from '../shell/commands.ts';
import { useNodeDiagnostics } from '../state/analysis.ts';
import { currentGraph, edit, sheetOf, useCatalogue, useEditor } from '../state/editor.ts';
import { useNodeStates } from '../state/node-states.ts';
import { SweepActions } from '../study/study-buttons.tsx';
import { TextInput } from './controls.tsx';
import { Findings } from './findings.tsx';
import { InputWires } from './input-wires.tsx';
import { ParameterRow } from './parameter-row.tsx';

interface NodeProps {
  node: GraphNode;
  path: string;
  description: NodeDescription | undefined;
}

/** To name a group's only instance is to name the group. */
function NodeName({ node, path, description }: NodeProps): ReactElement {
  const group = groupOf(currentGraph(), node.type);
  const namesGroup =
    group && !node.label && allNodes(currentGraph()).filter(({ type }) => type === node.type).length === 1;
  const rename = (name: string): void =>
    edit(
      (graph) =>
        namesGroup
          ? changeSheet(graph, path, (sheet) => ({ ...sheet, title: name }))
          : renameNode(graph, path, name),
      `${path}:label`,
    );
  return (
    <TextInput
      label="Node name"
      placeholder={description?.label ?? node.type}
      value={namesGroup ? group.title : (node.label ?? '')}
      onChange={rename}
    />
  );
}

function Help({ node, description }: NodeProps): ReactElement {
  if (!description)
    return (
      <p className="help">
        This version of Patchwork does not know the node. Its settings and wires are kept, and are saved as
        they are.
      </p>
    );
  return (
    <>
      <p className="help">
        {node.label && <b>{description.label}. </b>}
        {description.help}
      </p>
      {description.equations && (
        <div className="equations" role="math" aria-label={description.equations.join('; ')}>
          {description.equations.map((line) => (
            <p key={line}>{line}</p>
          ))}
        </div>
      )}
      {description.reference && (
        <p className="help">
          <cite>{description.reference}</cite>
        </p>
      )}
    </>
  );
}

function SavedValues({ node }: { node: GraphNode }): ReactElement {
  return (
    <dl className="saved-values">
      {Object.entries({ type: node.type, version: node.version, ...node.parameters }).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{typeof value === 'string' ? value : JSON.stringify(value)}</dd>
        </div>
      ))}
    </dl>
  );
}

function GroupActions(): ReactElement {
  return (
    <div className="actions">
      <button type="button" className="button" onClick={() => perform('enter-group')}>
        Open the group
      </button>
      <button type="button" className="button" onClick={() => perform('ungroup')}>
        Ungroup
      </button>
    </div>
  );
}

export function NodeForm({ node, path }: { node: GraphNode; path: string }): ReactElement {
  const catalogue = useCatalogue();
  const description = describeNode(catalogue, node);
  const { inputs } = portsOf(useEditor(sheetOf), catalogue, node);
  const diagnostics = useNodeDiagnostics(path);
  const failures = useNodeStates((state) => state.failures).filter((failure) => isWithin(failure.node, path));
  const parameters = description ? applicableParameters(node, description) : [];
  const advanced = parameters.filter((parameter) => parameter.advanced);
  const about = (list: ParameterDescription[]): typeof diagnostics =>
    diagnostics.filter((found) => found.node === path && list.some(({ name }) => name === found.parameter));
  const strangers = Object.keys(node.parameters).filter((name) =>
    description?.parameters.every((known) => known.name !== name),
  );
  const row = (parameter: ParameterDescription): ReactElement => (
    <ParameterRow
      key={parameter.name}
      node={node}
      path={path}
      parameter={parameter}
      diagnostics={about([parameter])}
    />
  );
  return (
    <>
      <div className="inspector-title" data-family={description?.family}>
        <NodeName node={node} path={path} description={description} />
        <Help node={node} path={path} description={description} />
      </div>
      {groupOf(currentGraph(), node.type) && <GroupActions />}
      {node.type === SWEEP_TYPE && !node.bypassed && <SweepActions node={path} />}
      <Findings
        node={path}
        diagnostics={[...diagnostics.filter((found) => !about(parameters).includes(found)), ...failures]}
      />
      {strangers.map((name) => (
        <button
          key={name}
          type="button"
          className="button"
          onClick={() => edit((graph) => setNodeParameter(graph, path, name, undefined))}
        >
          <span className="ellipsis">Remove the unknown setting “{name}”</span>
        </button>
      ))}
      {!description && <SavedValues node={node} />}
      {parameters.filter((parameter) => !parameter.advanced).map(row)}
      {advanced.length > 0 && (
        <details>
          <summary>
            Advanced
            {about(advanced).length > 0 && <span className="error-text"> · has a problem</span>}
          </summary>
          {advanced.map(row)}
        </details>
      )}
      {inputs.length > 0 && <h2>Inputs</h2>}
      {inputs.map((input) => (
        <InputWires key={input.name} node={node} input={input} />
      ))}
    </>
  );
}
