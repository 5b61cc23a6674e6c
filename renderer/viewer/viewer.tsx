import { Columns2, Maximize2, Minimize2 } from 'lucide-react';
import { type KeyboardEvent, type ReactElement, useMemo } from 'react';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import { useAnalysis } from '../state/analysis.ts';
import { showBeside, useResults } from '../state/results.ts';
import { runTitle, useRuns, viewedRun } from '../state/runs.ts';
import { IconButton, Segments } from '../widgets/buttons.tsx';
import { Flyout, Select, Switch } from '../widgets/flyout.tsx';
import { FaultMarks, MEASURES, measureScale, StencilMark } from './diagnosis.tsx';
import { FieldOptions, GridOptions } from './display-options.tsx';
import { ExportMenu } from './export/export-menu.tsx';
import { GridOverlay } from './grid-overlay.tsx';
import { MotionTimeline, pressMotionKey } from './motion-timeline.tsx';
import type { Picture } from './picture.ts';
import { PointHandles } from './point-handles.tsx';
import { QuantityChooser, quantityTitle } from './quantity-chooser.tsx';
import { ResultsOverlay } from './results-overlay.tsx';
import { type GridColouring, toggleMaximised, useViewerSettings } from './settings.ts';
import { captionsOf, shownSolid, useShownField } from './shown-field.ts';
import { examine, useShownGrid } from './shown-grid.ts';
import { Stage, type StageProps } from './stage.tsx';
import { pressPlaybackKey, Timeline } from './timeline.tsx';

const NO_PICTURES: Picture[] = [];
const NO_DIAGNOSTICS: Diagnostic[] = [];
const COLOURINGS: Record<GridColouring, string> = {
  patches: 'Patches',
  types: 'Point types',
  skewness: MEASURES.skewness.label,
  aspect: MEASURES.aspect.label,
  growth: MEASURES.growth.label,
  mismatch: MEASURES.mismatch.label,
};

function GridTools(): ReactElement {
  const colouring = useViewerSettings((settings) => settings.gridColouring);
  const shown = useShownGrid((state) => state.shown);
  return (
    <>
      <Select
        label="Colour the grid by"
        options={COLOURINGS}
        value={colouring}
        onChange={(gridColouring) => useViewerSettings.setState({ gridColouring })}
      />
      {shown?.picture && shown.preview.grid?.dimension === 3 && <GridOptions picture={shown.picture} />}
      <span className="spacer" />
    </>
  );
}

function BesideChooser(): ReactElement {
  const runs = useRuns((state) => state.runs);
  const viewed = useRuns((state) => state.viewedRun);
  const beside = useResults((results) => results.besideRun);
  const others = runs.filter(({ id, frameCount }) => id !== viewed && frameCount > 0);
  return (
    <Flyout icon={Columns2} label="Side by side" isActive={beside !== undefined}>
      <p className="help">
        {others.length > 0
          ? 'Show a run beside this one, with the same camera, time and colours.'
          : 'A second run can be shown beside this one. Change something and run again.'}
      </p>
      {others.map((run) => (
        <Switch
          key={run.id}
          label={runTitle(run)}
          isOn={run.id === beside}
          onChange={(isOn) => showBeside(isOn ? run.id : undefined)}
        />
      ))}
    </Flyout>
  );
}

function FieldTools(): ReactElement {
  const shown = useShownField((state) => state.shown);
  return (
    <>
      {shown && <QuantityChooser shown={shown} of="quantity" />}
      {shown && <FieldOptions shown={shown} />}
      <span className="spacer" />
      {shown && <BesideChooser />}
    </>
  );
}

function useGridStage(): StageProps {
  const shown = useShownGrid((state) => state.shown);
  const examined = useShownGrid((state) => state.examined);
  const all = useAnalysis((state) => state.diagnostics);
  const node = shown?.node;
  const own = shown?.preview.diagnostics ?? [];
  const atStart = node === undefined ? all : [...all.filter((one) => one.node === node), ...own];
  const diagnostics = shown?.time ? own : atStart;
  const pictures = useMemo(() => (shown?.picture ? [shown.picture] : NO_PICTURES), [shown]);
  const scale = useMemo(() => shown?.measure && measureScale(shown.measure, shown.worst?.value), [shown]);
  return {
    mode: 'grid',
    pictures,
    scale,
    quantity: shown?.measure && MEASURES[shown.measure].label,
    onExamine: examine,
    marks: (projection) => (
      <>
        <FaultMarks diagnostics={diagnostics} {...projection} />
        {examined && <StencilMark findings={examined} {...projection} />}
        <PointHandles {...projection} />
      </>
    ),
    children: <GridOverlay />,
  };
}

function useFieldStage(): StageProps {
  const shown = useShownField((state) => state.shown);
  const diagnostics = useRuns((state) => viewedRun(state)?.summary?.diagnostics ?? NO_DIAGNOSTICS);
  const solid = shown && shownSolid(shown);
  return {
    mode: 'results',
    pictures: shown?.pictures ?? NO_PICTURES,
    scale: shown?.choices,
    quantity: shown && quantityTitle(shown),
    solidQuantity: solid && quantityTitle(solid),
    captions: shown && shown.pictures.length > 1 ? captionsOf(shown.order.panels) : undefined,
    marks: (projection) => <FaultMarks diagnostics={diagnostics} {...projection} />,
    children: <ResultsOverlay shown={shown} />,
  };
}

function pressKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  const { key, target } = event;
  const isInPicture = target instanceof Element && target.matches('.viewport, .timeline input');
  const press = useRuns.getState().viewerMode === 'results' ? pressPlaybackKey : pressMotionKey;
  if (key === 'Escape' && useShownGrid.getState().examined) useShownGrid.setState({ examined: undefined });
  else if (key === 'Escape' && useViewerSettings.getState().isMaximised) toggleMaximised();
  else if (!(isInPicture && press(key))) return;
  event.preventDefault();
}

export function Viewer(): ReactElement {
  const mode = useRuns((state) => state.viewerMode);
  const isMaximised = useViewerSettings((settings) => settings.isMaximised);
  const stages = { grid: useGridStage(), results: useFieldStage() };
  return (
    <section
      className="pane viewer"
      aria-label="Viewer"
      onKeyDown={pressKey}
      data-maximised={isMaximised || undefined}
    >
      <header className="pane-bar">
        <Segments
          value={mode}
          options={{ grid: 'Grid', results: 'Results' }}
          onChange={(viewerMode) => useRuns.setState({ viewerMode })}
        />
        {mode === 'grid' ? <GridTools /> : <FieldTools />}
        <ExportMenu stage={stages[mode]} />
        <IconButton
          icon={isMaximised ? Minimize2 : Maximize2}
          label={isMaximised ? 'Restore the viewer' : 'Enlarge the viewer'}
          onClick={toggleMaximised}
        />
      </header>
      <Stage {...stages[mode]} />
      {mode === 'results' ? <Timeline /> : <MotionTimeline />}
    </section>
  );
}
