// Plotly's charts. Plotly reads some HTML in labels, so no name from the inputs is ever handed to it.

const style = getComputedStyle(document.documentElement);
const colour = (name) => style.getPropertyValue(`--${name}`).trim();
const DIRECTIONS = ["down", "none", "up"];
const DIRECTION_COLOURS = { down: colour("receives"), none: colour("neutral"), up: colour("pays") };

let plotlyLoading;

function loadPlotly() {
  if (window.Plotly) return Promise.resolve();
  plotlyLoading ??= decompress(document.getElementById("plotly").textContent).then((bytes) => {
    document.head.append(element("script", new TextDecoder().decode(bytes)));
  });
  return plotlyLoading;
}

const undrawn = new Map();
const watcher = new IntersectionObserver(
  async (entries) => {
    await loadPlotly();
    for (const entry of entries) if (entry.isIntersecting) draw(entry.target);
  },
  { rootMargin: "300px" },
);
addEventListener("beforeprint", () => [...undrawn.keys()].forEach(draw));
// Paper is narrower than the screen, and printing waits for no redrawing, so a drawn chart is scaled as a picture.
function fitToPaper(box) {
  for (const picture of box.querySelectorAll("svg.main-svg")) {
    picture.setAttribute("viewBox", `0 0 ${picture.getAttribute("width")} ${picture.getAttribute("height")}`);
  }
}
addEventListener("beforeprint", () => document.querySelectorAll(".chart").forEach(fitToPaper));

// A chart is drawn when it is about to be seen. `describe` gives its traces, its layout and what a click does.
function chart(label, describe) {
  const box = having(element("div.chart"), { role: "img", ariaLabel: label });
  undrawn.set(box, describe);
  watcher.observe(box);
  return box;
}

async function draw(box) {
  const describe = undrawn.get(box);
  if (!undrawn.delete(box)) return;
  watcher.unobserve(box);
  const { traces, xaxis, yaxis, onClick, ...layout } = describe();
  const axis = ({ name, ...own }) => ({
    title: { text: name, standoff: 10, font: { size: 12 } },
    fixedrange: true,
    automargin: true,
    ticks: "",
    ticklabelstandoff: 5,
    gridcolor: colour("line"),
    zerolinecolor: colour("neutral"),
    ...own,
  });
  const common = {
    // With a mouse a drag zooms in; on a touch screen it must scroll.
    dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
    font: { family: style.fontFamily, size: 12, color: colour("muted") },
    margin: { l: 8, r: 8, t: 8, b: 8 },
    showlegend: false,
    paper_bgcolor: "transparent",
    plot_bgcolor: "transparent",
    separators: separators().reverse().join(""),
    hoverlabel: { bgcolor: "white", bordercolor: colour("neutral"), font: { color: colour("ink") }, align: "left" },
    xaxis: axis({ name: phrase("day"), showgrid: false, ...xaxis }),
    yaxis: axis(yaxis),
  };
  const settings = { displayModeBar: false, responsive: true, showTips: false };
  await Plotly.newPlot(box, traces, { ...common, ...layout }, settings);
  // A chart that was discarded meanwhile has no `on`.
  if (onClick) box.on?.("plotly_click", (event) => onClick(event.points[0]));
}

function discardCharts(holder) {
  for (const box of holder.querySelectorAll(".chart")) {
    watcher.unobserve(box);
    if (!undrawn.delete(box)) Plotly.purge(box);
  }
}

const countTo = (last) => Array.from({ length: last }, (_, at) => at + 1);
const DAY_COLUMNS = { tickvals: [1, 5, 10, 15, 20, 25, 30], range: [0.5, figures.days + 0.5] };

function directionMap(hours) {
  const grid = (value) => {
    const cells = countTo(24).map(() => countTo(figures.days).map(() => null));
    for (const row of hours) cells[row.hour - 1][row.day - 1] = value(row);
    return cells;
  };
  const hover = (row) =>
    `${hourText(row.day, row.hour)}<br><b>${term("direction", row.direction)}</b>` +
    (row.kwh === null ? "" : `<br>${phrase("resulting_imbalance_kwh")}: ${number(row.kwh)} ${term("unit", "kwh")}`);
  const emergencies = hours.filter((row) => row.emergency);
  return chart(phrase("directions_title"), () => ({
    traces: [
      {
        type: "heatmap",
        x: countTo(figures.days),
        y: countTo(24),
        xgap: 1.5,
        ygap: 1.5,
        z: grid((row) => DIRECTIONS.indexOf(row.direction)),
        zmin: 0,
        zmax: 2,
        showscale: false,
        colorscale: DIRECTIONS.map((direction, at) => [at / 2, DIRECTION_COLOURS[direction]]),
        text: grid(hover),
        hoverinfo: "text",
        hoverongaps: false,
      },
      {
        mode: "markers",
        x: emergencies.map((row) => row.day),
        y: emergencies.map((row) => row.hour),
        marker: { color: colour("ink"), size: 4 },
        hoverinfo: "skip",
      },
    ],
    plot_bgcolor: colour("paper"),
    xaxis: DAY_COLUMNS,
    yaxis: { range: [24.5, 0.5], tickvals: [1, 6, 12, 18, 24], showgrid: false, name: phrase("hour") },
  }));
}

// Each series has a name, a colour and its points as [day, hour, value]. An hour without a value is a gap.
function hourlyChart(label, series, unit = "tenge_per_kwh") {
  const trace = ({ name, shade, points, width = 1.2, mode = "lines" }) => {
    const values = Array(figures.days * 24).fill(null);
    for (const [day, hour, value] of points) values[(day - 1) * 24 + hour - 1] = value;
    const hover = (value, at) =>
      `${hourText(Math.floor(at / 24) + 1, (at % 24) + 1)}<br>${name}: <b>${number(value)}</b>`;
    return {
      mode,
      marker: { color: shade, size: 5 },
      x: values.map((_, at) => 1 + at / 24),
      y: values.map((value) => value && Number(value)),
      line: { color: shade, width, shape: "hvh" },
      text: values.map(hover),
      hoverinfo: "text",
    };
  };
  const describe = () => ({
    traces: series.map(trace),
    xaxis: { tickvals: countTo(figures.days), fixedrange: false, range: [1, figures.days + 1] },
    yaxis: { rangemode: "tozero", tickformat: ",~f", name: term("unit", unit) },
  });
  return [legend(series.map(({ shade, name }) => [shade, name])), element("div.scroll", chart(label, describe))];
}

// `days` holds tiyn.
function dailyChart(days, onChooseDay) {
  const trace = (key, sign, shade) => ({
    type: "bar",
    x: days.map((row) => Number(row.day)),
    y: days.map((row) => (sign * Number(row[key])) / 100),
    marker: { color: shade },
    hoverinfo: "text",
    hovertext: days.map((row) => `${dateText(isoDay(row.day))}<br>${phrase(key)}: <b>${money(fromTiyn(row[key]))}</b>`),
  });
  const describe = () => ({
    traces: [trace("payable", 1, colour("pays")), trace("receivable", -1, colour("receives"))],
    barmode: "relative",
    xaxis: DAY_COLUMNS,
    yaxis: { tickformat: ",~f", name: term("unit", "tenge") },
    onClick: (point) => onChooseDay(point.x),
  });
  const key = legend([
    [colour("pays"), phrase("payable")],
    [colour("receives"), phrase("receivable")],
  ]);
  return [key, chart(phrase("days_title"), describe)];
}
