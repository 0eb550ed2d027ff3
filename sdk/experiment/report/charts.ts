import { pow } from '../../random/index.js';
import type { Estimate, MeasureChart } from '../results.js';
import { percent, plain } from './figures.js';
import { html, type Markup } from './markup.js';

const [WIDTH, HEIGHT] = [480, 230];
const [LEFT, RIGHT, TOP, BOTTOM] = [52, WIDTH - 22, 12, HEIGHT - 26];
const TICKS = 5;
const MOST_BARS = 48;
/** A histogram leaves out an upper tail of at most this share, which would take most of its width and show nothing. */
export const TAIL = 0.005;

/** One scenario's chart. `colour` is the class that gives it its colour. */
export interface Series {
  colour: string;
  chart: MeasureChart;
}

export class Scale {
  readonly least: number;
  readonly most: number;
  readonly ticks: number[];

  /** With `round`, it is widened to the ticks on either side. */
  constructor(
    values: readonly number[],
    private readonly from: number,
    private readonly to: number,
    round = false,
  ) {
    const finite = values.filter(Number.isFinite);
    const least = finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
    const greatest = finite.reduce((a, b) => Math.max(a, b), least);
    // A range that is all but empty would give ticks that cannot be told apart.
    const most = greatest - least > Math.abs(least) * 1e-9 ? greatest : least + (Math.abs(least) || 1);
    const rough = (most - least) / TICKS;
    const power = pow(10, Math.floor(Math.log10(rough)));
    const step = power * ([1, 2, 5].find((factor) => factor * power >= rough * 0.8) ?? 10);
    this.least = round ? Math.floor(least / step) * step : least;
    this.most = round ? Math.ceil(most / step) * step : most;
    const first = Math.ceil(this.least / step - 1e-9);
    const count = Math.floor(this.most / step + 1e-9) - first + 1;
    this.ticks = Array.from({ length: count }, (_, index) => (first + index) * step);
  }

  at(value: number): number {
    return Number((this.from + ((value - this.least) / (this.most - this.least)) * (this.to - this.from)).toFixed(1));
  }
}

function tickText(value: number): string {
  return Math.abs(value) >= 1e6 ? value.toExponential(2).replace(/\.?0*e\+/, 'e') : plain(value, 6);
}

function frame(label: string, x: Scale, y: Scale, yText: (value: number) => string, marks: Markup): Markup {
  const rows = y.ticks.map(
    (tick) => html`<path class="grid" d="M${LEFT} ${y.at(tick)}H${RIGHT}"/>
      <text x="${LEFT - 8}" y="${y.at(tick) + 4}" text-anchor="end">${yText(tick)}</text>`,
  );
  const ticks = x.ticks.map(
    (tick) => html`<path class="axis" d="M${x.at(tick)} ${BOTTOM}v4"/>
      <text x="${x.at(tick)}" y="${BOTTOM + 18}" text-anchor="middle">${tickText(tick)}</text>`,
  );
  return html`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${label}">
    ${rows}${marks}<path class="axis" d="M${LEFT} ${BOTTOM}H${RIGHT}"/>${ticks}</svg>`;
}

/** Widths are powers of 2, so every scenario's bins fit exactly into those of a common, wider one. */
function commonBins(series: readonly Series[]): { edges: number[]; shares: number[][] } {
  const all = series.flatMap(({ chart }) => chart.histogram.bins);
  const [least, most] = [Math.min(...all.map(({ from }) => from)), Math.max(...all.map(({ from }) => from))];
  let width = Math.max(...all.map(({ from, to }) => to - from)) || 1;
  // A few replications spread over many bins would show only noise.
  const bars = series.some(({ chart }) => chart.histogram.of === 'replications') ? MOST_BARS / 3 : MOST_BARS;
  while ((most - least) / width >= bars) width *= 2;
  const first = Math.floor(least / width);
  const count = Math.floor(most / width) - first + 1;
  const shares = series.map(({ chart }) => {
    const sums = new Array<number>(count).fill(0);
    for (const { from, share } of chart.histogram.bins) {
      const at = Math.floor(from / width) - first;
      sums[at] = (sums[at] ?? 0) + share;
    }
    return sums;
  });
  return { edges: Array.from({ length: count + 1 }, (_, index) => (first + index) * width), shares };
}

/** How many bins hold all but the tail. */
function binsBeforeTail(shares: readonly number[]): number {
  let beyond = 0;
  return (
    1 +
    shares.findLastIndex((share) => {
      beyond += share;
      return beyond > TAIL;
    })
  );
}

/** Bars for one scenario, and outlines where several overlap. `isCut` tells whether a tail is left out. */
export function histogram(label: string, series: readonly Series[]): { chart: Markup; isCut: boolean } {
  const all = commonBins(series);
  const count = Math.max(...all.shares.map(binsBeforeTail));
  const [edges, shares] = [all.edges.slice(0, count + 1), all.shares.map((each) => each.slice(0, count))];
  const [x, y] = [new Scale(edges, LEFT, RIGHT), new Scale([0, ...shares.flat()], BOTTOM, TOP, true)];
  const edge = (index: number): number => x.at(edges[index] ?? 0);
  const marks = series.map(({ colour }, which) => {
    const heights = (shares[which] ?? []).map((share) => y.at(share));
    if (series.length === 1) {
      const bars = heights.map((top, at) => `M${edge(at) + 0.5} ${BOTTOM}V${top}H${edge(at + 1) - 0.5}V${BOTTOM}z`);
      return html`<path class="bars ${colour}" d="${bars}"/>`;
    }
    const steps = heights.map((top, at) => `V${top}H${edge(at + 1)}`);
    return html`<path class="outline ${colour}" d="M${edge(0)} ${BOTTOM}${steps}V${BOTTOM}"/>`;
  });
  return { chart: frame(label, x, y, percent, html`${marks}`), isCut: edges.length < all.edges.length };
}

export function timePlot(label: string, series: readonly Series[], until: number, warmUp: number): Markup {
  const points = series.flatMap(({ chart }) => chart.timePlot);
  const x = new Scale([0, until], LEFT, RIGHT);
  const y = new Scale([0, ...points.flatMap(({ mean, high }) => [mean, high])], BOTTOM, TOP, true);
  const place = (time: number, value: number): string => `${x.at(time)},${y.at(Math.max(value, y.least))} `;
  const bands = series.map(({ colour, chart }) => {
    const known = chart.timePlot.filter(({ low }) => Number.isFinite(low));
    const lower = known.map(({ time, low }) => place(time, low)).reverse();
    return html`<polygon class="band ${colour}" points="${known.map(({ time, high }) => place(time, high))}${lower}"/>`;
  });
  const lines = series.map(({ colour, chart }) => {
    const known = chart.timePlot.filter(({ mean }) => Number.isFinite(mean));
    return html`<polyline class="line ${colour}" points="${known.map(({ time, mean }) => place(time, mean))}"/>`;
  });
  const shade = html`<path class="warm-up" d="M${LEFT} ${TOP}H${x.at(warmUp)}V${BOTTOM}H${LEFT}z"/>`;
  return frame(label, x, y, tickText, html`${warmUp > 0 && shade}${bands}${lines}`);
}

/** A mean and its interval, to sit in a table's cell. The scale is in percent of that cell. */
export function whisker({ mean, low, high }: Estimate, scale: Scale, colour: string): Markup {
  const grid = scale.ticks.map(
    (tick) => html`<line class="grid" x1="${scale.at(tick)}%" x2="${scale.at(tick)}%" y2="100%"/>`,
  );
  return html`<svg class="whisker ${colour}" aria-hidden="true">${grid}
    ${Number.isFinite(low) && html`<line class="line" x1="${scale.at(low)}%" x2="${scale.at(high)}%" y1="50%" y2="50%"/>`}
    ${Number.isFinite(mean) && html`<circle cx="${scale.at(mean)}%" cy="50%" r="4"/>`}</svg>`;
}

export function whiskerAxis(scale: Scale): Markup {
  const labels = scale.ticks.map(
    (tick) => html`<text x="${scale.at(tick)}%" y="70%" text-anchor="middle">${tickText(tick)}</text>`,
  );
  return html`<svg class="whisker" aria-hidden="true">${labels}</svg>`;
}
