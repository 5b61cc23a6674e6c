// The ways into a study.
import { ChartSpline, Crosshair } from 'lucide-react';
import type { ReactElement } from 'react';
import { countOf } from '../../engine/expression/wording.ts';
import { sweepsIn } from '../../engine/study/graphs.ts';
import { PlaceSelect } from '../cluster/place-select.tsx';
import { describeCommand, perform } from '../shell/commands.ts';
import { reportOn, useAnalysis } from '../state/analysis.ts';
import { useEditor } from '../state/editor.ts';
import { useStudies } from './state.ts';

function useHasSweep(): boolean {
  return useEditor(({ history }) => sweepsIn(history.present).length > 0);
}

function StudyPlace(): ReactElement {
  const cluster = useStudies((state) => state.cluster);
  return <PlaceSelect value={cluster} onChange={(chosen) => useStudies.setState({ cluster: chosen })} />;
}

export function StudyChoices(): ReactElement {
  const hasSweep = useHasSweep();
  return (
    <div className="study-choices">
      <button type="button" onClick={() => perform('converge')}>
        <Crosshair size={20} />
        <strong>Check convergence</strong>
        <span className="help">Runs the graph on three grids, and gives each measure an error bar.</span>
      </button>
      <button type="button" onClick={() => perform(hasSweep ? 'sweep' : 'add-sweep')}>
        <ChartSpline size={20} />
        <strong>{hasSweep ? 'Run the sweep' : 'Add a sweep'}</strong>
        <span className="help">Runs the graph over a range of parameters, and plots the measures.</span>
      </button>
      <StudyPlace />
    </div>
  );
}

/** For the top bar, in a graph that has a sweep. */
export function SweepButton(): ReactElement | null {
  if (!useHasSweep()) return null;
  return (
    <button
      type="button"
      className="button"
      title={describeCommand('sweep').shortcut}
      onClick={() => perform('sweep')}
    >
      <ChartSpline size={14} /> Sweep
    </button>
  );
}

/** For the form of the selected sweep. */
export function SweepActions({ node }: { node: string }): ReactElement {
  const count = useAnalysis((analysis) => reportOn(analysis, node)?.sweep?.points.length ?? 0);
  return (
    <>
      <StudyPlace />
      <div className="actions">
        <button
          type="button"
          className="button primary"
          disabled={count === 0}
          onClick={() => perform('sweep')}
        >
          <ChartSpline size={14} /> Run {count > 0 ? countOf(count, 'point') : 'the sweep'}
        </button>
      </div>
    </>
  );
}
