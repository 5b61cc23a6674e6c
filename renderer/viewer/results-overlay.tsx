import { type ReactElement, useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { describeJob } from '../cluster/state.ts';
import { formatNumber } from '../format.ts';
import { useGraph } from '../state/editor.ts';
import { useResults } from '../state/results.ts';
import { isActive, useRuns, viewedRun } from '../state/runs.ts';
import { isOutdated, studyHolding, useStudies } from '../study/state.ts';
import { SeverityIcon } from '../widgets/severity-icon.tsx';
import { PickingNote } from './boundary-picking.tsx';
import { ColourBar } from './colour-bar.tsx';
import { FailureNote } from './diagnosis.tsx';
import { levelColour } from './levels.ts';
import { QuantityChooser } from './quantity-chooser.tsx';
import { solidStyleKey, styleKey } from './settings.ts';
import { type ShownField, shownSolid } from './shown-field.ts';

function StaleNote(): ReactElement | null {
  const graph = useGraph();
  const details = useResults((results) => results.details);
  const isStale = useMemo(() => details && isOutdated(details, graph), [details, graph]);
  const study = useStudies(() => details && studyHolding(details.id));
  const overrides = details?.overrides.map(({ name, value }) => `${name} = ${value}`).join(', ');
  if (!isStale && !overrides) return null;
  if (!isStale && study) return <p>{`${study.name}: ${details?.name || overrides}`}</p>;
  return (
    <p>
      <SeverityIcon severity="warning" />
      {isStale
        ? 'These results are older than the graph. Run it again to update them.'
        : `This run had ${overrides}.`}
    </p>
  );
}

function Failures(): ReactElement[] {
  const failures = useRuns(
    useShallow(
      (state) => viewedRun(state)?.summary?.diagnostics.filter(({ severity }) => severity === 'error') ?? [],
    ),
  );
  return failures.slice(0, 1).map((failure) => <FailureNote key={failure.message} failure={failure} />);
}

function LevelsNote({ shown: { order, pictures } }: { shown: ShownField }): ReactElement | null {
  const count = Math.max(...pictures.map(({ levels = 0 }) => levels));
  if (count === 0 || !order.display.levels) return null;
  return (
    <p className="legend">
      {Array.from({ length: count }, (_, n) => n + 1).map((level) => (
        <span key={level}>
          <i style={{ background: levelColour(level) }} /> Level {level}
        </span>
      ))}
    </p>
  );
}

/** The field and the colours of the solids beside a fluid. */
function SolidBar({ shown }: { shown: ShownField }): ReactElement | null {
  const solid = shownSolid(shown);
  if (!solid) return null;
  return (
    <fieldset className="solid-bar" aria-label="Solid">
      <span>Solid</span>
      <QuantityChooser shown={solid} of="solidQuantity" />
      <ColourBar
        styleKey={solidStyleKey(solid.order.quantity)}
        choices={solid.choices}
        label="Colours of the solid"
      />
    </fieldset>
  );
}

export function ResultsOverlay({ shown }: { shown?: ShownField }): ReactElement {
  const absence = useRuns((state) => {
    const run = viewedRun(state);
    if (run === undefined) return 'Press Run to watch the solution develop here.';
    if (run.frameCount > 0) return 'Loading…';
    if (run.job) return `${describeJob(run.job)}. Frames come with each checkpoint.`;
    if (run.status === 'queued') return 'This run waits for those before it.';
    if (isActive(run)) return 'Waiting for the first frame…';
    return run.status === 'completed'
      ? 'This run has no frames. They come from a Frames node.'
      : 'This run ended before its first frame.';
  });
  const scale = shown?.choices.deformationScale;
  const lacksVector =
    shown &&
    (shown.order.display.glyphs || shown.order.display.streamlines) &&
    !shown.order.vector.some(Boolean);
  return (
    <>
      <div className="viewer-notes">
        {shown && <SolidBar shown={shown} />}
        <Failures />
        <StaleNote />
        {shown && <PickingNote />}
        {scale !== undefined && <p>Deformed × {formatNumber(scale)}</p>}
        {shown && <LevelsNote shown={shown} />}
        {lacksVector && <p>Choose the components of a vector under Display.</p>}
      </div>
      {shown ? (
        <ColourBar styleKey={styleKey(shown.order.quantity, shown.order.display)} choices={shown.choices} />
      ) : (
        <p className="empty">{absence}</p>
      )}
    </>
  );
}
