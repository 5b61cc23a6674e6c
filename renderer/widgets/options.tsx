import type { ReactElement } from 'react';

interface OptionsProps<Value extends string> {
  label: string;
  value: Value;
  options: Record<Value, { label: string; help: string; disabled?: boolean }>;
  onChange: (value: Value) => void;
}

export function Options<Value extends string>({
  label,
  value,
  options,
  onChange,
}: OptionsProps<Value>): ReactElement {
  return (
    <fieldset className="option-cards" aria-label={label}>
      {(Object.keys(options) as Value[]).map((option) => (
        <label key={option}>
          <input
            type="radio"
            name={label}
            checked={option === value}
            disabled={options[option].disabled}
            onChange={() => onChange(option)}
          />
          <strong>{options[option].label}</strong>
          <span className="help">{options[option].help}</span>
        </label>
      ))}
    </fieldset>
  );
}
