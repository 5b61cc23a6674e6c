import { Ellipsis } from 'lucide-react';
import { type MouseEvent, type ReactElement, useMemo, useRef, useState } from 'react';
import { type Chart, drawChart, drawLegend, SERIES_COLOURS } from '../../engine/chart/chart.ts';
import type { Markup } from '../../engine/chart/markup.ts';
import type { PlotChoice } from '../../engine/graph/sweep.ts';
import { abscissaOf, quantitiesOf, studyCharts } from '../../engine/study/plots.ts';
import { countPoints, type StudyResults } from '../../engine/study/results.ts';
import { ReferenceFiles } from '../plots/reference-files.tsx';
import { addReferences, referencesOf } from '../plots/references.ts';
import { useEditor } from '../state/editor.ts';
import { useRuns } from '../state/runs.ts';
import { useTheme } from '../styles/theme.ts';
import { Flyout } from '../widgets/flyout.tsx';
import { useSize } from '../widgets/use-size.ts';
import { choosePlot, useStudies, viewPoint } from './state.ts';

/** In pixels, how near the pointer must come to a mark. */
const REACH = 24;

function Drawn({ markup }: { markup: Markup }): ReactElement {
  // biome-ignore lint/security/noDangerouslySetInnerHtml: all text in markup has been escaped
  return <div dangerouslySetInnerHTML={{ __html: markup.source }} />;
}

function nearestPoint({ currentTarget, clientX, clientY }: MouseEvent): number | undefined {
  const marks = [...currentTarget.querySelectorAll<SVGElement>('[data-point]')].map((mark) => {
    const { x, y, width } = mark.getBoundingClientRect();
    return {
      id: Number(mark.dataset.point),
      distance: Math.hypot(x + width / 2 - clientX, y + width / 2 - clientY),
    };
  });
  return marks.filter(({ distance }) => distance < REACH).sort((a, b) => a.distance - b.distance)[0]?.id;
}

function Figure({ chart, results }: { chart: Chart; results: StudyResults }): ReactElement {
  const area = useRef<HTMLDivElement>(null);
  const size = useSize(area);
  const colours = SERIES_COLOURS[useTheme()];
  const viewed = useRuns(({ viewedRun }) => results.points.findIndex(({ run }) => run === viewedRun));
  const [hovered, setHovered] = useState<number>();
  const title = chart.series.flatMap(({ points }) => points).find(({ id }) => id === (hovered ?? -1))?.title;
  const pick = (event: MouseEvent): void => {
    const point = results.points[nearestPoint(event) ?? -1];
    if (point) viewPoint(point);
  };
  return (
    <figure className="study-figure">
      {/* biome-ignore lint/a11y: the table offers the same to the keyboard */}
      <div
        ref={area}
        className={title ? 'study-chart pointing' : 'study-chart'}
        onMouseMove={(event) => setHovered(nearestPoint(event))}
        onMouseLeave={() => setHovered(undefined)}
        onClick={pick}
      >
        {size && <Drawn markup={drawChart(chart, { ...size, colours, marked: hovered ?? viewed })} />}
        {title && <output className="popup">{title}</output>}
      </div>
      <Drawn markup={drawLegend(chart, colours)} />
    </figure>
  );
}

function PlotBar({ results, choice }: { results: StudyResults; choice: PlotChoice }): ReactElement {
  const { study, measures } = results;
  const chosen = measures.filter((name) => choice.measures.includes(name));
  const toggle = (key: 'isLogX' | 'isLogY', label: string): ReactElement => (
    <button
      type="button"
      aria-pressed={choice[key]}
      onClick={() => choosePlot(study, { [key]: !choice[key] })}
    >
      {label}
    </button>
  );
  return (
    <div className="study-plot-bar">
      <select
        aria-label="Plotted measure"
        value={chosen.length > 1 ? ',' : (chosen[0] ?? '')}
        onChange={({ target }) => choosePlot(study, { measures: [target.value] })}
      >
        <option value="">All measures</option>
        {chosen.length > 1 && <option value=",">{chosen.join(', ')}</option>}
        {measures.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
      <span className="help">against</span>
      <select
        aria-label="Plot against"
        value={abscissaOf(results, choice.across).name}
        onChange={({ target }) => choosePlot(study, { across: target.value })}
      >
        {quantitiesOf(results).map(({ name, label }) => (
          <option key={name} value={name}>
            {label}
          </option>
        ))}
      </select>
      <span className="spacer" />
      <div className="chips">
        {toggle('isLogX', 'log x')}
        {toggle('isLogY', 'log y')}
      </div>
      {study.node && (
        <Flyout icon={Ellipsis} label="Reference data">
          <ReferenceFiles node={study.node} isByName />
        </Flyout>
      )}
    </div>
  );
}

export function StudyPlots({ results }: { results: StudyResults }): ReactElement | null {
  const { plot, id, node = '' } = results.study;
  const changes = useStudies(({ plots }) => plots[id]);
  const references = useEditor(({ history }) => referencesOf(history.present, node));
  const choice = useMemo(() => ({ ...plot, ...changes }), [plot, changes]);
  const charts = useMemo(() => studyCharts(results, choice, references), [results, choice, references]);
  if (charts.length === 0) {
    const hint =
      countPoints(results, 'completed') > 0
        ? 'The graph has no measures to plot. Name some in a “Statistics” node.'
        : 'Each point is plotted here as its run ends.';
    return <p className="empty">{hint}</p>;
  }
  return (
    <section
      className="study-plots"
      aria-label="Plots of the study"
      onDragOver={(event) => node && event.preventDefault()}
      onDrop={(event) => {
        if (!node) return;
        event.preventDefault();
        addReferences(node, [...event.dataTransfer.files]);
      }}
    >
      <PlotBar results={results} choice={choice} />
      <div className="study-figures">
        {charts.map((chart) => (
          <Figure key={chart.y.label} chart={chart} results={results} />
        ))}
      </div>
    </section>
  );
}
