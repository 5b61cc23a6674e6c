import type { ReactElement } from 'react';
import type { ParameterDescription } from '../../engine/graph/catalogue.ts';
import type { NodeReport } from '../../engine/graph/compilation.ts';
import type { ParameterValue } from '../../engine/graph/document.ts';
import { setNodeParameter } from '../../engine/graph/edits.ts';
import { visibleParameters } from '../../engine/graph/parameter-edits.ts';
import { splitPath } from '../../engine/graph/sheets.ts';
import { entriesOf, rowsOf } from '../../engine/graph/shown-values.ts';
import { currentGraph, endGesture } from '../state/editor.ts';
import { SweepLists } from '../study/sweep-lists.tsx';
import { SweepTable } from '../study/sweep-table.tsx';
import { BoundaryPicker, Choice, type ControlProps, FaceInput, TextInput } from './controls.tsx';
import { FilePicker } from './file-picker.tsx';
import { MarkedText } from './marked-text.tsx';
import { ExpressionInput, Slider, VectorInput } from './numbers.tsx';
import { PointsTable } from './points-table.tsx';

interface ParameterControlProps extends Omit<ControlProps<ParameterValue>, 'label'> {
  path: string;
  parameter: ParameterDescription;
  report: NodeReport | undefined;
}

/** A file may hold a value of the wrong shape, which is shown as well as may be. */
export function ParameterControl({
  path,
  parameter,
  report,
  value,
  ...rest
}: ParameterControlProps): ReactElement {
  const shared = { label: parameter.label, ...rest, value: String(value) };
  switch (parameter.kind) {
    case 'number':
      return (
        <>
          <ExpressionInput {...shared} />
          <Slider {...shared} bounds={parameter} />
        </>
      );
    case 'formula':
      return <ExpressionInput {...shared} />;
    case 'vector':
    case 'vectorFormula': {
      const entries = entriesOf(parameter, value, report?.dimension);
      // A third entry is kept while the node is planar.
      const hidden = Array.isArray(value) && parameter.spatial ? value.flat().slice(entries.length, 3) : [];
      return (
        <VectorInput
          {...shared}
          value={entries}
          components={parameter.components.slice(0, entries.length)}
          onChange={(next) => rest.onChange([...next, ...hidden])}
        />
      );
    }
    case 'points': {
      const points = Array.isArray(value) ? value.map((point) => [point].flat()) : [];
      return (
        <PointsTable {...shared} value={points} components={parameter.components} fewest={parameter.fewest} />
      );
    }
    case 'lists':
      return <SweepLists {...shared} value={rowsOf(value)} />;
    case 'table':
      return <SweepTable {...shared} value={rowsOf(value)} />;
    case 'text':
      return (
        <div className={parameter.singleLine ? 'expression' : 'expression code'}>
          <MarkedText {...shared} diagnostics={rest.diagnostics ?? []} multiline={!parameter.singleLine} />
        </div>
      );
    case 'file': {
      const aliases = visibleParameters(currentGraph(), splitPath(path)[0]).flatMap(({ name, kind }) =>
        kind === 'file' ? [name] : [],
      );
      return (
        <FilePicker
          {...shared}
          accepts={parameter.accepts}
          aliases={aliases}
          withValue={(graph, name) => setNodeParameter(graph, path, parameter.name, name)}
        />
      );
    }
    case 'choice':
      return <Choice {...shared} options={parameter.options} />;
    case 'switch':
      return (
        <input
          type="checkbox"
          aria-label={parameter.label}
          checked={value === true}
          onChange={(event) => {
            rest.onChange(event.target.checked);
            endGesture();
          }}
        />
      );
    case 'name':
      return <TextInput {...shared} placeholder={parameter.optional ? 'not measured' : undefined} />;
    case 'face':
      return <FaceInput {...shared} />;
    case 'boundaries':
      return (
        <BoundaryPicker
          {...shared}
          value={[value].flat(2).map(String)}
          known={report?.boundaries ?? []}
          defaults={parameter.default}
        />
      );
    case 'field': {
      const options = report?.fields?.map((name) => ({ value: name, label: name }));
      if (!options?.length) return <TextInput {...shared} />;
      const open = parameter.optional ? [{ value: '', label: 'The first field' }] : [];
      return <Choice {...shared} options={[...open, ...options]} />;
    }
  }
}
