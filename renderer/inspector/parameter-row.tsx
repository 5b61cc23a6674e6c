import { RotateCcw, Variable } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { ParameterDescription } from '../../engine/graph/catalogue.ts';
import type { GraphNode, ParameterValue } from '../../engine/graph/document.ts';
import { setNodeParameter } from '../../engine/graph/edits.ts';
import { withoutUnusedFiles } from '../../engine/graph/file-edits.ts';
import { promoteParameter } from '../../engine/graph/parameter-edits.ts';
import { splitPath, TOP } from '../../engine/graph/sheets.ts';
import { entriesOf, valueIn } from '../../engine/graph/shown-values.ts';
import { reportOn, useAnalysis } from '../state/analysis.ts';
import { currentGraph, edit } from '../state/editor.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { Findings } from './findings.tsx';
import { ParameterControl } from './parameter-control.tsx';
import { useReveal } from './use-reveal.ts';

interface ParameterRowProps {
  node: GraphNode;
  path: string;
  parameter: ParameterDescription;
  diagnostics: Diagnostic[];
}

/** A value that is a parameter's name already gains nothing by becoming another. */
function canBePromoted({ kind }: ParameterDescription, value: ParameterValue): boolean {
  if (kind === 'file') return currentGraph().files?.some(({ name }) => name === value) ?? false;
  const isNumeric = ['number', 'formula', 'vector', 'vectorFormula'].includes(kind);
  return isNumeric && [value].flat().some((entry) => !/^\p{L}[\p{L}\d_]*$/u.test(String(entry)));
}

export function ParameterRow({ node, path, parameter, diagnostics }: ParameterRowProps): ReactElement {
  const row = useReveal(path, parameter.name);
  const report = useAnalysis((state) => reportOn(state, path));
  const value = valueIn(node, parameter);
  const isVector = parameter.kind === 'vector' || parameter.kind === 'vectorFormula';
  const promote = (): void => {
    const entries = isVector ? entriesOf(parameter, value, report?.dimension) : undefined;
    edit((graph, catalogue) => promoteParameter(graph, catalogue, path, parameter, entries));
  };
  const variables =
    'variables' in parameter
      ? parameter.variables.filter((name) => name !== 'z' || report?.dimension !== 2)
      : [];
  return (
    <div ref={row} className={`parameter ${parameter.kind}-kind`}>
      <div className="parameter-label">
        <span>{parameter.label}</span>
        <small className="spacer">{variables.length > 0 && `may use ${variables.join(', ')}`}</small>
        {canBePromoted(parameter, value) && (
          <IconButton
            icon={Variable}
            label={`Make ${parameter.label} a ${splitPath(path)[0] === TOP ? 'graph' : 'group'} parameter`}
            onClick={promote}
          />
        )}
        {String(value) !== String(parameter.default) && (
          <IconButton
            icon={RotateCcw}
            label={`Reset ${parameter.label}`}
            onClick={() =>
              edit((graph) => withoutUnusedFiles(setNodeParameter(graph, path, parameter.name, undefined)))
            }
          />
        )}
      </div>
      <ParameterControl
        path={path}
        parameter={parameter}
        report={report}
        value={value}
        diagnostics={diagnostics}
        onChange={(next) =>
          edit((graph) => setNodeParameter(graph, path, parameter.name, next), `${path}/${parameter.name}`)
        }
      />
      <Findings
        diagnostics={diagnostics}
        value={value}
        onMend={(mended) => edit((graph) => setNodeParameter(graph, path, parameter.name, mended))}
      />
      {parameter.help && <p className="help">{parameter.help}</p>}
    </div>
  );
}
