// @ts-check

/** @typedef {{ decimals: number, scale: number, suffix: string }} Format */
/** @typedef {{ text?: string, tip?: [string, string, string] }} Item */
/** @typedef {{ seriesName: string, seriesIndex: number, name: string, color: string, value: unknown, data: Item | null }} Point */
/** @typedef {Record<string, any>} Option An ECharts option, or a part of one. */
/** @typedef {{ setOption(option: Option, replace: boolean): void, resize(size: Option): void, dispose(): void }} Instance */

/** @type {{ init(host: HTMLElement, theme: Option, settings: Option): Instance }} */
const library = Reflect.get(globalThis, "echarts");

const ink = "#1c2b3a", muted = "#566270", rule = "#aab3bc";
const locale = document.documentElement.lang;
const printWidth = 680, mostTipRows = 16, nearness = 600;
const axisTheme = {
  nameLocation: "middle",
  nameGap: 28,
  nameTextStyle: { color: muted },
  axisLine: { lineStyle: { color: rule } },
  axisTick: { show: false },
  axisLabel: { color: muted, hideOverlap: true },
  splitLine: { lineStyle: { color: "#e8ebee" } },
};
const theme = {
  textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
  categoryAxis: axisTheme,
  valueAxis: axisTheme,
  line: { symbol: "circle", symbolSize: 5 },
  bar: { barMaxWidth: 44, barGap: "10%" },
};

/** @param {number} value @param {Format} format @param {boolean} isTick */
function write(value, format, isTick) {
  const digits = isTick
    ? { maximumSignificantDigits: 10 }
    : { minimumFractionDigits: format.decimals, maximumFractionDigits: format.decimals };
  const size = Math.abs(value * format.scale).toLocaleString(locale, digits).replaceAll("\u202f", "\u00a0");
  return (value < 0 && /[1-9]/.test(size) ? "−" : "") + size + format.suffix;
}

/** A tooltip made of text nodes, so that no name is ever read as markup.
 * @param {string} title @param {{ colour?: string, name: string, value: string }[]} rows */
function tooltip(title, rows) {
  /** @param {HTMLElement} parent @param {string} text @param {string} style */
  const add = (parent, text, style) => {
    const child = parent.appendChild(document.createElement("div"));
    child.textContent = text;
    child.style.cssText = style;
    return child;
  };
  const box = document.createElement("div");
  add(box, title, "font-weight:600");
  for (const row of rows.slice(0, mostTipRows)) {
    const line = add(box, "", "display:flex;gap:6px;align-items:center");
    if (row.colour) add(line, "", "width:9px;height:9px;flex:none").style.background = row.colour;
    add(line, row.name, "flex:1;padding-right:10px");
    add(line, row.value, "font-variant-numeric:tabular-nums");
  }
  if (rows.length > mostTipRows) add(box, `… +${rows.length - mostTipRows}`, `color:${muted}`);
  return box;
}

/** Adds what JSON cannot carry. Formatters are functions, since ECharts would expand braces in a string.
 * @param {Option} option @param {number} width */
function complete(option, width) {
  const { xAxis, yAxis } = option;
  for (const axis of [xAxis, yAxis].filter(axis => axis.format)) {
    axis.axisLabel = { formatter: (/** @type {number} */ value) => write(value, axis.format, true) };
  }
  if (xAxis.format) xAxis.splitNumber = width < 560 ? 3 : 5;
  if (xAxis.format && yAxis.format) yAxis.axisLine = { ...yAxis.axisLine, onZero: false };
  if (!yAxis.format) {
    const longest = Math.max(...yAxis.data.map((/** @type {string} */ name) => name.length));
    yAxis.axisLabel = { interval: 0, hideOverlap: false, color: ink, width: Math.min(width * 0.4, 8 + 7 * longest), overflow: "break", lineHeight: 13 };
  }

  const label = { color: ink, fontSize: 11, textBorderColor: "#fff", textBorderWidth: 2, formatter: (/** @type {Point} */ point) => point.data?.text ?? "" };
  for (const series of option.series) {
    for (const labelled of [series, series.markLine].filter(part => part?.label)) Object.assign(labelled.label, label);
  }

  /** @param {Point[]} points */
  const ofCategory = points => tooltip(points[0].name, points
    .filter(point => !option.series[point.seriesIndex].silent && Number.isFinite(point.value))
    .map(point => ({ colour: point.color, name: point.seriesName, value: point.data?.text ?? write(Number(point.value), yAxis.format ?? xAxis.format, false) })));
  /** @param {Point} point */
  const ofItem = ({ data }) => data?.tip ? tooltip(data.tip[0], [{ name: data.tip[1], value: data.tip[2] }]) : "";
  Object.assign(option.tooltip, {
    confine: true,
    borderColor: rule,
    textStyle: { color: ink, fontSize: 12 },
    formatter: option.tooltip.trigger === "axis" ? ofCategory : ofItem,
  });
  return { ...option, animation: false, grid: { left: 4, right: 20, top: 12, bottom: xAxis.name ? 46 : 26, ...option.grid } };
}

/** Draws the option in its `data-option` once it nears the screen, and again when that or its width changes. */
class ChartElement extends HTMLElement {
  static observedAttributes = ["data-option"];

  /** The drawing lives in a shadow root, where a framework that owns the page does not see it. */
  #host = this.attachShadow({ mode: "open" }).appendChild(document.createElement("div"));
  /** @type {Instance | undefined} */
  #chart;
  #width = 0;
  #sizes = new ResizeObserver(() => this.refresh());
  #sights = new IntersectionObserver(() => this.refresh(), { rootMargin: `${nearness}px` });

  connectedCallback() {
    this.#sizes.observe(this);
    this.#sights.observe(this);
  }

  disconnectedCallback() {
    this.#sizes.disconnect();
    this.#sights.disconnect();
    this.#chart?.dispose();
    this.#chart = undefined;
    this.#width = 0;
  }

  attributeChangedCallback() {
    this.#width = 0;
    this.refresh();
  }

  refresh() {
    const { top, bottom } = this.getBoundingClientRect();
    if (top <= innerHeight + nearness && bottom >= -nearness && !matchMedia("print").matches) this.draw(this.clientWidth);
  }

  /** @param {number} width */
  draw(width) {
    if (width === 0 || width === this.#width) return;
    this.#width = width;
    const size = { width, height: parseInt(this.style.height) };
    this.#chart ??= library.init(this.#host, theme, { renderer: "svg", ...size });
    this.#chart.resize(size);
    this.#chart.setOption(complete(JSON.parse(this.dataset.option ?? ""), width), true);
  }
}

customElements.define("projection-chart", ChartElement);

const charts = () => [...document.querySelectorAll("projection-chart")].filter(chart => chart instanceof ChartElement);
addEventListener("beforeprint", () => charts()
  .filter(chart => !chart.closest(".selector > .panel:not(.chosen)"))
  .forEach(chart => chart.draw(chart.closest(".side-by-side") ? printWidth / 2 - 10 : printWidth)));
for (const event of ["afterprint", "resize"]) addEventListener(event, () => charts().forEach(chart => chart.refresh()));
