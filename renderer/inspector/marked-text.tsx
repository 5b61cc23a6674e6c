import type { KeyboardEvent, ReactElement, ReactNode } from 'react';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import { hasErrors } from '../../engine/diagnostic.ts';
import { endGesture } from '../state/editor.ts';

interface MarkedTextProps {
  label: string;
  value: string;
  diagnostics: Diagnostic[];
  multiline?: boolean;
  onChange: (value: string) => void;
}

/** The text with each span marked. A span at the very end, or an empty one, marks the space after it. */
function withMarks(text: string, diagnostics: Diagnostic[]): ReactNode[] {
  const padded = `${text} `;
  const spans = diagnostics
    .flatMap(({ span, severity }) => (span ? [{ ...span, severity }] : []))
    .sort((a, b) => a.start - b.start);
  const parts: ReactNode[] = [];
  let done = 0;
  for (const { start, end, severity } of spans) {
    if (start < done || start > text.length) continue;
    parts.push(padded.slice(done, start));
    done = Math.max(end, start + 1);
    parts.push(
      <mark key={start} className={severity}>
        {padded.slice(start, done)}
      </mark>,
    );
  }
  return [...parts, padded.slice(done), '\u200b'];
}

/** A box that grows with its text. An unseen copy of the text lies under it, and carries the underlines. */
export function MarkedText({
  label,
  value,
  diagnostics,
  multiline,
  onChange,
}: MarkedTextProps): ReactElement {
  const endLine = (event: KeyboardEvent): void => {
    if (multiline || event.key !== 'Enter' || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    endGesture();
  };
  return (
    <div className="marked-text">
      <div aria-hidden>{withMarks(value, diagnostics)}</div>
      <textarea
        aria-label={label}
        aria-invalid={hasErrors(diagnostics)}
        rows={1}
        spellCheck={false}
        autoComplete="off"
        value={value}
        onChange={({ target }) => onChange(multiline ? target.value : target.value.replace(/\s*\n\s*/g, ' '))}
        onKeyDown={endLine}
        onBlur={endGesture}
      />
    </div>
  );
}
