import { Sigma } from 'lucide-react';
import { Popover } from 'radix-ui';
import { type FormEvent, type ReactElement, useRef, useState } from 'react';
import { Flyout } from '../widgets/flyout.tsx';
import { derivedFields, faultIn } from './quantities.ts';
import { showQuantity, showSolidQuantity, useViewerSettings } from './settings.ts';
import type { ShownField } from './shown-field.ts';

const KEPT_EXPRESSIONS = 12;

function derivedIn({ vocabulary, pictures }: ShownField): ReturnType<typeof derivedFields> {
  return derivedFields(vocabulary.fields, pictures[0].gridDimension);
}

/** What to call the quantity that colours the picture. */
export function quantityTitle(shown: ShownField): string {
  const { quantity, display } = shown.order;
  const title = derivedIn(shown).find((derived) => derived.quantity === quantity)?.label ?? quantity;
  return display.schlieren ? `|∇ ${title}|` : title;
}

interface QuantitySelectProps {
  label: string;
  shown: ShownField;
  value: string;
  onChange: (quantity: string) => void;
  /** What to call the empty choice, if there is one. */
  none?: string;
}

export function QuantitySelect({ label, shown, value, onChange, none }: QuantitySelectProps): ReactElement {
  const typed = useViewerSettings((settings) => settings.expressions);
  const plain = (quantity: string): { label: string; quantity: string } => ({ label: quantity, quantity });
  const groups = {
    Fields: shown.vocabulary.fields.map(plain),
    Derived: derivedIn(shown),
    Expressions: typed.filter((text) => faultIn(text, shown.vocabulary) === undefined).map(plain),
  };
  return (
    <select
      className="quantity"
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    >
      {none !== undefined && <option value="">{none}</option>}
      {Object.entries(groups)
        .filter(([, options]) => options.length > 0)
        .map(([group, options]) => (
          <optgroup key={group} label={group}>
            {options.map((option) => (
              <option key={option.quantity} value={option.quantity}>
                {option.label}
              </option>
            ))}
          </optgroup>
        ))}
    </select>
  );
}

function ExpressionForm({
  shown,
  onShow,
}: {
  shown: ShownField;
  onShow: (quantity: string) => void;
}): ReactElement {
  const { vocabulary } = shown;
  const [text, setText] = useState(shown.order.quantity);
  const [fault, setFault] = useState<string>();
  const closer = useRef<HTMLButtonElement>(null);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    const quantity = text.trim();
    const found = faultIn(quantity, vocabulary);
    setFault(found);
    if (found !== undefined) return;
    const isListed = [...vocabulary.fields, ...derivedIn(shown).map((derived) => derived.quantity)].includes(
      quantity,
    );
    useViewerSettings.setState(({ expressions }) => ({
      expressions: isListed
        ? expressions
        : [...new Set([quantity, ...expressions])].slice(0, KEPT_EXPRESSIONS),
    }));
    onShow(quantity);
    closer.current?.click();
  };
  const example = vocabulary.fields.toSorted((a, b) => a.length - b.length).at(0);
  return (
    <form onSubmit={submit}>
      <div className="setting">
        <input
          className="typed-quantity"
          aria-label="Expression"
          aria-invalid={fault !== undefined}
          spellCheck={false}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <button type="submit" className="button primary">
          Show
        </button>
      </div>
      {fault !== undefined && (
        <p className="help error-text" role="alert">
          {fault}
        </p>
      )}
      <p className="help">
        Use {vocabulary.fields.join(', ')}, the coordinates, t and the run’s parameters.{' '}
        <code>{example}_x</code> is the derivative of {example} along x.
      </p>
      <Popover.Close ref={closer} hidden />
    </form>
  );
}

const CHOOSERS = {
  quantity: { label: 'Shown field', typing: 'Show an expression', show: showQuantity },
  solidQuantity: { label: 'Field of the solid', typing: 'Expression for the solid', show: showSolidQuantity },
};

export function QuantityChooser({
  shown,
  of,
}: {
  shown: ShownField;
  of: keyof typeof CHOOSERS;
}): ReactElement {
  const { label, typing, show } = CHOOSERS[of];
  const chosen = useViewerSettings((settings) => settings[of]);
  const isUsable = chosen !== undefined && faultIn(chosen, shown.vocabulary) === undefined;
  return (
    <>
      <QuantitySelect
        label={label}
        shown={shown}
        value={isUsable ? chosen : shown.order.quantity}
        onChange={show}
      />
      <Flyout icon={Sigma} label={typing}>
        <ExpressionForm shown={shown} onShow={show} />
      </Flyout>
    </>
  );
}
