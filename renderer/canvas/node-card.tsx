import { Handle, type Node, type NodeProps, Position, useUpdateNodeInternals } from '@xyflow/react';
import { Layers } from 'lucide-react';
import { type CSSProperties, memo, type ReactElement, useEffect, useRef } from 'react';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { InputDescription, NodeDescription, PortDescription } from '../../engine/graph/catalogue.ts';
import type { GraphNode } from '../../engine/graph/document.ts';
import { nodeTitle } from '../../engine/graph/edits.ts';
import type { Ports } from '../../engine/graph/ports.ts';
import { isTerminal } from '../../engine/graph/sheets.ts';
import { reportOn, useAnalysis, useNodeDiagnostics } from '../state/analysis.ts';
import { useEditor } from '../state/editor.ts';
import { type NodeState, useNodeStates } from '../state/node-states.ts';
import { SeverityIcon } from '../widgets/severity-icon.tsx';
import { KeyValues, Summary } from './card-values.tsx';
import { NODE_WIDTH } from './geometry.ts';
import { portColour } from './port-colour.ts';
import { portKey, useWiring } from './wiring.ts';

export type CardNode = Node<
  { node: GraphNode; path: string; description: NodeDescription | undefined; ports: Ports },
  'card'
>;

const STATE_HELP: Record<Exclude<NodeState, 'current'> | 'bypassed' | 'left out', string> = {
  stale: 'It has changed since the run that is viewed. Run again to bring the results up to date.',
  working: 'It is being computed.',
  failed: 'The run that is viewed failed here. Select the node to see why.',
  bypassed: 'It hands on its input, if that is of the same type, and does nothing else.',
  'left out':
    'It takes no part in the run: its source is bypassed, or a switch has chosen another alternative.',
};

interface PortProps {
  node: string;
  port: PortDescription | InputDescription;
  faulty?: boolean;
}

function Port({ node, port, faulty }: PortProps): ReactElement {
  const { catalogue } = useEditor.getState();
  const isInput = 'multiple' in port;
  const side = isInput ? 'input' : 'output';
  const fit = useWiring(({ end, fitting }) => {
    if (!end || (end.node === node && end.side === side)) return undefined;
    return fitting.has(portKey(side, { node, port: port.name })) ? 'fits' : 'misfits';
  });
  const type = catalogue.portTypes.find(({ name }) => name === port.type)?.label ?? port.type;
  const traits = [
    type,
    isInput && port.multiple && 'any number of wires',
    isInput && port.optional && 'optional',
  ];
  return (
    <div
      className={['port', side, fit, faulty && 'faulty', isInput && port.optional && 'optional']
        .filter(Boolean)
        .join(' ')}
      style={{ '--port': portColour(catalogue, port.type) } as CSSProperties}
      title={`${port.label} (${traits.filter(Boolean).join(', ')})\n${port.help}`}
    >
      <Handle
        id={port.name}
        type={isInput ? 'target' : 'source'}
        position={isInput ? Position.Left : Position.Right}
        className={isInput && port.multiple ? 'multiple' : undefined}
      />
      <span className="ellipsis">{port.label}</span>
    </div>
  );
}

function Badge({ diagnostics }: { diagnostics: Diagnostic[] }): ReactElement {
  const [{ severity }] = diagnostics;
  return (
    <span className={`badge ${severity}`} title={diagnostics.map(({ message }) => message).join('\n\n')}>
      <SeverityIcon severity={severity} />
      {diagnostics.length}
    </span>
  );
}

/** From afar, the title is set as large as its words allow. */
function longestWord(title: string): number {
  return Math.max(1, ...title.split(/[\s-]/).map((word) => word.length));
}

/** React Flow finds a node's ports when its size changes, which a change of ports need not do. */
function useMovedPorts(id: string, ports: Ports): void {
  const update = useUpdateNodeInternals();
  const drawn = useRef(ports);
  useEffect(() => {
    if (drawn.current !== ports) update(id);
    drawn.current = ports;
  }, [id, ports, update]);
}

export const NodeCard = memo(
  function NodeCard({ data: { node, path, description, ports } }: NodeProps<CardNode>): ReactElement {
    const diagnostics = useNodeDiagnostics(path);
    const isLeftOut = useAnalysis((analysis) => reportOn(analysis, path)?.leftOut);
    const runState = useNodeStates(({ states }) => states.get(path));
    const state = node.bypassed ? 'bypassed' : isLeftOut ? 'left out' : runState;
    const title = nodeTitle(node, description);
    const kind =
      description === undefined ? 'placeholder' : isTerminal(node) ? 'terminal' : description.family;
    useMovedPorts(node.id, ports);
    return (
      <div
        className="card"
        data-kind={kind}
        data-family={description?.family}
        data-severity={diagnostics.at(0)?.severity}
        data-state={state}
        style={{ width: NODE_WIDTH }}
      >
        <header title={description && `${title}\n${description.help}`}>
          <strong style={{ '--letters': longestWord(title) } as CSSProperties}>{title}</strong>
          {kind === 'group' && <Layers size={15} aria-hidden />}
        </header>
        {diagnostics.length > 0 && <Badge diagnostics={diagnostics} />}
        {state && state !== 'current' && diagnostics.length === 0 && (
          <span className="state" title={STATE_HELP[state]}>
            {state}
          </span>
        )}
        <div className="ports">
          <div>
            {ports.inputs.map((port) => (
              <Port
                key={port.name}
                node={node.id}
                port={port}
                faulty={diagnostics.some((found) => found.node === path && found.port === port.name)}
              />
            ))}
          </div>
          <div>
            {ports.outputs.map((port) => (
              <Port key={port.name} node={node.id} port={port} />
            ))}
          </div>
        </div>
        {description && <KeyValues node={node} path={path} description={description} state={runState} />}
        {kind !== 'terminal' && (
          <Summary fault={diagnostics.at(0)} path={path} description={description} state={runState} />
        )}
      </div>
    );
  },
  // Its place and selection are drawn by the wrapper round it.
  (old, next) => old.data === next.data,
);
