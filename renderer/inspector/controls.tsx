import { type ReactElement, useState } from 'react';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import { hasErrors } from '../../engine/diagnostic.ts';
import { withToggled } from '../state/boundaries.ts';
import { endGesture } from '../state/editor.ts';

export interface ControlProps<Value> {
  label: string;
  value: Value;
  diagnostics?: Diagnostic[];
  onChange: (value: Value) => void;
}

export function TextInput({
  label,
  value,
  diagnostics,
  onChange,
  placeholder,
}: ControlProps<string> & { placeholder?: string }): ReactElement {
  return (
    <input
      aria-label={label}
      aria-invalid={hasErrors(diagnostics ?? [])}
      spellCheck={false}
      autoComplete="off"
      placeholder={placeholder}
      value={value}
      onChange={(event) => onChange(event.target.value)}
      onBlur={endGesture}
    />
  );
}

export function Prose({
  label,
  value,
  onChange,
  placeholder = 'Add a description',
}: ControlProps<string> & { placeholder?: string }): ReactElement {
  return (
    <textarea
      className="prose"
      aria-label={label}
      placeholder={placeholder}
      value={value}
      onChange={(event) => onChange(event.target.value)}
      onBlur={endGesture}
    />
  );
}

/** A value that is not on offer stays visible, marked as such. */
export function Choice({
  label,
  value,
  options,
  diagnostics,
  onChange,
}: ControlProps<string> & { options: { value: string; label: string }[] }): ReactElement {
  const choose = (chosen: string): void => {
    onChange(chosen);
    endGesture();
  };
  return (
    <select
      aria-label={label}
      aria-invalid={hasErrors(diagnostics ?? [])}
      value={value}
      onChange={(event) => choose(event.target.value)}
    >
      {!options.some((option) => option.value === value) && <option value={value}>{value} (unknown)</option>}
      {options.map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </select>
  );
}

const FACE_ROLES = [
  { value: 'boundary', label: 'Boundary' },
  { value: 'overlap', label: 'Overlaps other grids' },
  { value: 'periodic', label: 'Periodic' },
];

export function FaceInput({ label, value, diagnostics, onChange }: ControlProps<string>): ReactElement {
  // The name's box must not vanish on the way to a name such as "overlapping".
  const [typed, setTyped] = useState<string>();
  const isNamed = value === typed || (value !== 'overlap' && value !== 'periodic');
  return (
    <div className="face">
      <Choice
        label={`${label} role`}
        value={isNamed ? 'boundary' : value}
        options={FACE_ROLES}
        onChange={(role) => {
          setTyped(undefined);
          onChange(role === 'boundary' ? 'wall' : role);
        }}
      />
      {isNamed && (
        <TextInput
          label={label}
          placeholder="name"
          value={value}
          diagnostics={diagnostics}
          onChange={(name) => {
            setTyped(name);
            onChange(name);
          }}
        />
      )}
    </div>
  );
}

export function BoundaryPicker({
  label,
  value,
  known,
  defaults,
  onChange,
}: ControlProps<string[]> & { known: string[]; defaults: string[] }): ReactElement {
  const [typed, setTyped] = useState('');
  const toggle = (name: string): void => {
    onChange(withToggled(value, name, known, defaults));
    endGesture();
  };
  const addTyped = (): void => {
    if (typed.trim() !== '' && !value.includes(typed.trim())) toggle(typed.trim());
    setTyped('');
  };
  return (
    <fieldset className="chips" aria-label={label}>
      {[...new Set([...known, ...value])].map((name) => (
        <button
          key={name}
          type="button"
          aria-pressed={value.includes(name)}
          className={known.length > 0 && !known.includes(name) ? 'unknown' : undefined}
          onClick={() => toggle(name)}
        >
          {name}
        </button>
      ))}
      {known.length === 0 && (
        <input
          aria-label="Add a boundary"
          placeholder="Type a name, or wire this node to pick one"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
          onKeyDown={(event) => event.key === 'Enter' && addTyped()}
          onBlur={addTyped}
        />
      )}
    </fieldset>
  );
}
