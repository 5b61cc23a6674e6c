// What the sections of a report share.
import { type Chart, drawChart, drawLegend, SERIES_COLOURS } from '../../engine/chart/chart.ts';
import { html, type Markup } from '../../engine/chart/markup.ts';

const LOOK = { width: 500, height: 290, colours: SERIES_COLOURS.light };

type Cell = string | number | Markup;

export function table(headings: string[], rows: Cell[][]): Markup {
  const line = (cells: Cell[]): Markup => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>\n`;
  return html`<div class="table"><table><thead><tr>${headings.map((heading) => html`<th>${heading}</th>`)}</tr></thead><tbody>\n${rows.map(line)}</tbody></table></div>`;
}

export function warnings(messages: string[]): Markup[] {
  return [...new Set(messages)].map((message) => html`<p class="warning">${message}</p>`);
}

export function figures(charts: Chart[]): Markup {
  const figure = (chart: Chart): Markup =>
    html`<figure>${drawChart(chart, LOOK)}${drawLegend(chart, LOOK.colours)}</figure>`;
  return html`<div class="figures">${charts.map(figure)}</div>`;
}

/** Nothing, without a body. */
export function section(title: string, body: Markup | false | undefined): Markup {
  return body ? html`<section><h2>${title}</h2>\n${body}</section>\n` : html``;
}
