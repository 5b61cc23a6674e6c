import { Ellipsis, ZoomOut } from 'lucide-react';
import { type DragEvent, type ReactElement, useMemo, useState } from 'react';
import {
  isSingleReading,
  type Plot,
  referenceCurves,
  suitsLogarithm,
  valueAt,
} from '../../engine/chart/curves.ts';
import type { Range } from '../../engine/chart/field-range.ts';
import { logarithmicRange, settledRange, spanOf, wholeRange } from '../../engine/chart/plot-range.ts';
import { formatNumber } from '../format.ts';
import { useEditor } from '../state/editor.ts';
import { reportFailure } from '../state/notices.ts';
import { chooseFrame, useResults, viewedFrame } from '../state/results.ts';
import { useRuns } from '../state/runs.ts';
import { seriesColour, useTheme } from '../styles/theme.ts';
import { nearestFrame } from '../viewer/frames.ts';
import { IconButton } from '../widgets/buttons.tsx';
import { Flyout, Switch } from '../widgets/flyout.tsx';
import { Chart } from './chart.tsx';
import type { ColouredCurve } from './draw-chart.ts';
import { ReferenceFiles } from './reference-files.tsx';
import { addReferences, referencesOf } from './references.ts';
import { savePlot } from './save-plot.ts';

interface LegendProps {
  curves: ColouredCurve[];
  hidden: ReadonlySet<string>;
  position?: number;
  onToggle: (key: string) => void;
}

function Legend({ curves, hidden, position, onToggle }: LegendProps): ReactElement {
  return (
    <div className="legend">
      {curves.map((curve) => {
        const { key, name, colour, style } = curve;
        const value = hidden.has(key) || position === undefined ? Number.NaN : valueAt(curve, position);
        return (
          <button
            key={key}
            type="button"
            aria-pressed={!hidden.has(key)}
            title="Show or hide"
            onClick={() => onToggle(key)}
          >
            <i className={style} style={{ color: colour }} /> <span className="ellipsis">{name}</span>
            {style !== 'rings' && <b>{Number.isNaN(value) ? '' : formatNumber(value)}</b>}
          </button>
        );
      })}
    </div>
  );
}

function showTime(time: number): void {
  const place = nearestFrame(useResults.getState().frames, time);
  if (place < 0) return;
  chooseFrame(place);
  useRuns.setState({ viewerMode: 'results' });
}

function acceptFiles(event: DragEvent): void {
  if (!event.dataTransfer.types.includes('Files')) return;
  event.preventDefault();
  event.stopPropagation();
}

export function PlotFigure({ plot }: { plot: Plot }): ReactElement {
  const { node, title, abscissa } = plot;
  const followsFrames = abscissa !== 'distance';
  const theme = useTheme();
  const references = useEditor(({ history }) => referencesOf(history.present, node));
  const time = useResults((results) => (followsFrames ? viewedFrame(results)?.time : undefined));
  const [hidden, setHidden] = useState<ReadonlySet<string>>(new Set());
  const [chosenLogarithmic, setLogarithmic] = useState<boolean>();
  const isLogarithmic = chosenLogarithmic ?? suitsLogarithm(plot);
  const [zoom, setZoom] = useState<Range>();
  const [hovered, setHovered] = useState<number>();

  const marks = useMemo(() => references.flatMap(referenceCurves), [references]);
  const all = useMemo(
    () => [...plot.curves, ...marks].map((curve, n) => ({ ...curve, colour: seriesColour(theme, n) })),
    [plot, marks, theme],
  );
  const { look, span, range } = useMemo(() => {
    const curves = all.filter(({ key }) => !hidden.has(key));
    const shown = zoom ?? spanOf(curves);
    const rangeOf = isLogarithmic ? logarithmicRange : abscissa === 't' && !zoom ? settledRange : wholeRange;
    return {
      look: { theme, isLogarithmic, countsSteps: abscissa === 'step', curves },
      span: shown,
      range: rangeOf(curves, shown),
    };
  }, [all, hidden, zoom, isLogarithmic, abscissa, theme]);

  const position = hovered ?? (followsFrames ? (time ?? plot.curves[0].positions.at(-1)) : undefined);
  const toggle = (key: string): void =>
    setHidden(new Set(hidden.has(key) ? [...hidden].filter((other) => other !== key) : [...hidden, key]));
  const drop = (event: DragEvent): void => {
    acceptFiles(event);
    addReferences(node, [...event.dataTransfer.files]);
  };
  return (
    <figure className="chart" aria-label={title} onDragOver={acceptFiles} onDrop={drop}>
      <figcaption>
        <div className="chart-title">
          <strong className="ellipsis">{title}</strong>
          <span className="abscissa">
            {position === undefined ? `by ${abscissa}` : `${abscissa} = ${formatNumber(position)}`}
          </span>
          {zoom && (
            <IconButton icon={ZoomOut} label="Show the whole plot" onClick={() => setZoom(undefined)} />
          )}
          <Flyout icon={Ellipsis} label="Plot options">
            <Switch label="Logarithmic values" isOn={isLogarithmic} onChange={setLogarithmic} />
            <ReferenceFiles node={node} />
            <button
              type="button"
              className="button"
              onClick={() => savePlot(plot, look, span, range).catch(reportFailure)}
            >
              Save PNG
            </button>
          </Flyout>
        </div>
        <Legend curves={all} hidden={hidden} position={position} onToggle={toggle} />
      </figcaption>
      {!isSingleReading(plot) && (
        <Chart
          {...{ look, span, range }}
          marker={time}
          onHover={(at) => setHovered(at !== undefined && abscissa === 'step' ? Math.round(at) : at)}
          onZoom={setZoom}
          onUnzoom={() => setZoom(undefined)}
          onPick={followsFrames ? showTime : undefined}
        />
      )}
    </figure>
  );
}
