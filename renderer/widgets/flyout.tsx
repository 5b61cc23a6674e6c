import type { LucideIcon } from 'lucide-react';
import { Popover } from 'radix-ui';
import { type ReactElement, type ReactNode, useState } from 'react';
import type { Range } from '../../engine/chart/field-range.ts';

interface FlyoutProps {
  icon: LucideIcon;
  label: string;
  /** Shows the label beside the icon. */
  isWorded?: boolean;
  isActive?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

/** Goes within a `Popover.Root`. */
export function FlyoutPanel({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <Popover.Portal>
      <Popover.Content
        className="popup flyout"
        aria-label={label}
        align="start"
        sideOffset={6}
        collisionPadding={8}
      >
        {children}
      </Popover.Content>
    </Popover.Portal>
  );
}

/** A button that opens a small panel of settings. */
export function Flyout({
  icon: Icon,
  label,
  isWorded,
  isActive,
  disabled,
  children,
}: FlyoutProps): ReactElement {
  return (
    <Popover.Root>
      <Popover.Trigger
        className={isWorded ? 'button quiet' : 'icon-button'}
        aria-label={label}
        title={label}
        data-active={isActive || undefined}
        disabled={disabled}
      >
        <Icon size={16} />
        {isWorded && label}
      </Popover.Trigger>
      <FlyoutPanel label={label}>{children}</FlyoutPanel>
    </Popover.Root>
  );
}

interface SwitchProps {
  label: string;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
  /** Settings that matter only while it is on. */
  children?: ReactNode;
}

export function Switch({ label, isOn, onChange, children }: SwitchProps): ReactElement {
  return (
    <>
      <label className="switch">
        <span className="ellipsis">{label}</span>
        <input type="checkbox" checked={isOn} onChange={(event) => onChange(event.target.checked)} />
      </label>
      {isOn && children && <div className="flyout-details">{children}</div>}
    </>
  );
}

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value;
  options: Record<Value, string>;
  onChange: (value: Value) => void;
}

export function Select<Value extends string>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<Value>): ReactElement {
  return (
    <select aria-label={label} value={value} onChange={(event) => onChange(event.target.value as Value)}>
      {Object.entries<string>(options).map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function Setting({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <div className="setting">
      <span>{label}</span>
      {children}
    </div>
  );
}

interface NumberProps {
  label: string;
  value: number;
  onChange: (value: number) => void;
  accepts?: (value: number) => boolean;
}

/** Passes on each acceptable number as it is typed, and shows the value in force again when it is left. */
export function NumberInput({ label, value, onChange, accepts = () => true }: NumberProps): ReactElement {
  const [typed, setTyped] = useState<string>();
  const parse = (text: string): number | undefined => {
    const number = text.trim() === '' ? Number.NaN : Number(text.replace('−', '-').replace(',', '.'));
    return Number.isFinite(number) && accepts(number) ? number : undefined;
  };
  const type = (text: string): void => {
    setTyped(text);
    const number = parse(text);
    if (number !== undefined) onChange(number);
  };
  return (
    <input
      aria-label={label}
      inputMode="decimal"
      aria-invalid={typed !== undefined && parse(typed) === undefined}
      value={typed ?? Number(value.toPrecision(7))}
      onChange={(event) => type(event.target.value)}
      onBlur={() => setTyped(undefined)}
    />
  );
}

/** A slider, with the number beside it. A typed number may lie beyond the range, unless `step` is given. */
export function Slider({
  label,
  value,
  onChange,
  range: [min, max],
  step,
}: NumberProps & { range: Range; step?: number }): ReactElement {
  const accepts = (number: number): boolean =>
    step === undefined || (number >= min && number <= max && number % step === 0);
  return (
    <div className="number-slider">
      <input
        type="range"
        aria-label={`${label} slider`}
        {...{ min, max, value }}
        step={step ?? (max - min) / 200}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
      <NumberInput {...{ label, value, onChange, accepts }} />
    </div>
  );
}
