import { type CSSProperties, type ReactElement, useState } from 'react';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { Numeric } from '../../engine/graph/document.ts';
import { evaluatedValue } from '../../engine/graph/shown-values.ts';
import { formatNumber } from '../format.ts';
import { constantsOn, useAnalysis } from '../state/analysis.ts';
import { endGesture, useEditor } from '../state/editor.ts';
import type { ControlProps } from './controls.tsx';
import { MarkedText } from './marked-text.tsx';
import { type Bounds, scaleFor } from './slider-scale.ts';
import { numericFrom } from './values.ts';

const SLIDER_STEPS = 100;
/** Entries of a vector stand side by side while none is longer than this. */
const SHORT_ENTRY = 6;

export function ExpressionInput({
  label,
  value,
  diagnostics = [],
  onChange,
  prefix,
}: ControlProps<Numeric> & { prefix?: string }): ReactElement {
  const sheet = useEditor((state) => state.sheet);
  const result = useAnalysis((analysis) => evaluatedValue(value, constantsOn(analysis, sheet)));
  return (
    <div className="expression">
      {prefix && <span className="prefix">{prefix}</span>}
      <MarkedText
        label={label}
        value={String(value)}
        diagnostics={diagnostics}
        onChange={(text) => onChange(numericFrom(text))}
      />
      {result !== undefined && <output aria-live="off">= {formatNumber(result)}</output>}
    </div>
  );
}

/** For a plain number. With no declared range, it reaches to either side of the value that was last typed. */
export function Slider({
  label,
  value,
  bounds,
  onChange,
}: ControlProps<Numeric> & { bounds: Bounds }): ReactElement | null {
  const number = String(value).trim() === '' ? Number.NaN : Number(value);
  const [slid, setSlid] = useState<{ anchor: number; value: number; step: number }>();
  if (!Number.isFinite(number)) return null;
  const last = slid?.value === number ? slid : undefined;
  const anchor = last?.anchor ?? number;
  const scale = scaleFor(anchor, bounds);
  const step = last?.step ?? Math.round(scale.fractionOf(number) * SLIDER_STEPS);
  const slideTo = (next: number): void => {
    const chosen = scale.valueAt(next / SLIDER_STEPS);
    setSlid({ anchor, value: chosen, step: next });
    onChange(chosen);
  };
  return (
    <input
      type="range"
      className="slider"
      aria-label={`${label} slider`}
      aria-valuetext={String(number)}
      title={`From ${formatNumber(scale.low)} to ${formatNumber(scale.high)}`}
      style={{ '--filled': `${step}%` } as CSSProperties}
      max={SLIDER_STEPS}
      value={step}
      onChange={(event) => slideTo(event.target.valueAsNumber)}
      onPointerUp={endGesture}
      onBlur={endGesture}
    />
  );
}

/** One that names no entry concerns them all, and has no place in any one's text. */
function diagnosticsOfEntry(diagnostics: Diagnostic[], entry: number): Diagnostic[] {
  return diagnostics.flatMap((found) =>
    found.entry === undefined ? [{ ...found, span: undefined }] : found.entry === entry ? [found] : [],
  );
}

export function VectorInput({
  label,
  value,
  components,
  diagnostics = [],
  onChange,
}: ControlProps<Numeric[]> & { components: string[] }): ReactElement {
  const isShort = components.every(
    (name, at) =>
      name.length === 1 && !Number.isNaN(Number(value[at])) && String(value[at]).length <= SHORT_ENTRY,
  );
  return (
    <div className={isShort ? 'vector short' : 'vector'}>
      {components.map((component, at) => (
        <ExpressionInput
          key={component}
          label={`${label} ${component}`}
          prefix={component}
          value={value[at]}
          diagnostics={diagnosticsOfEntry(diagnostics, at)}
          onChange={(entry) => onChange(value.with(at, entry))}
        />
      ))}
    </div>
  );
}
