import { type ReactElement, useEffect, useEffectEvent, useRef, useState } from 'react';
import type uPlot from 'uplot';
import type { Range } from '../../engine/chart/field-range.ts';
import { useSize } from '../widgets/use-size.ts';
import { type ChartEvents, type ChartLook, createChart, fillChart } from './draw-chart.ts';

interface ChartProps extends Omit<ChartEvents, 'curves'> {
  look: ChartLook;
  span: Range;
  range: Range;
  /** A position to mark with a vertical line. */
  marker?: number;
  onPick?: (position: number) => void;
  onUnzoom: () => void;
}

export function Chart({
  look,
  span,
  range,
  marker,
  onHover,
  onZoom,
  onPick,
  onUnzoom,
}: ChartProps): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const size = useSize(container);
  const chart = useRef<uPlot>(undefined);
  const [built, setBuilt] = useState<uPlot>();
  const latest = useRef({ look, onPick, onUnzoom });
  latest.current = { look, onPick, onUnzoom };
  const structure = JSON.stringify([
    look.theme,
    look.isLogarithmic,
    look.countsSteps,
    look.curves.map(({ colour, style }) => [colour, style]),
  ]);

  const build = useEffectEvent((element: HTMLElement, _structure: string): uPlot => {
    const plot = createChart(element, look, { curves: () => latest.current.look.curves, onHover, onZoom });
    plot.over.addEventListener('click', ({ offsetX }) =>
      latest.current.onPick?.(plot.posToVal(offsetX, 'x')),
    );
    plot.over.addEventListener('dblclick', () => latest.current.onUnzoom());
    return plot;
  });
  useEffect(() => {
    const plot = container.current ? build(container.current, structure) : undefined;
    chart.current = plot;
    setBuilt(plot);
    return () => plot?.destroy();
  }, [structure]);
  useEffect(() => {
    if (!built || built !== chart.current || !size) return;
    if (built.width !== size.width || built.height !== size.height) built.setSize(size);
    fillChart(built, look, span, range);
  }, [built, size, look, span, range]);
  useEffect(() => {
    const share = marker === undefined ? -1 : (marker - span[0]) / (span[1] - span[0]);
    built?.over.classList.toggle('marked', share >= 0 && share <= 1);
    built?.over.style.setProperty('--marker', `${100 * share}%`);
  }, [built, span, marker]);

  return <div ref={container} className="chart-area" />;
}
