"use strict";

const COLOURS = ["#1f6f8b", "#d98a2b", "#3d8b5f", "#b4481d", "#7a5ba6", "#8c9aa8", "#c2629b", "#a3a23a", "#57b0c9", "#6b4a35"];
const digits = new Intl.NumberFormat("en", { maximumSignificantDigits: 5 });
const show = (value) => (typeof value === "number" ? digits.format(value) : "");

function seriesOf(chart) {
  if (chart.kind === "boxes") {
    return [{ type: "boxplot", name: chart.yLabel, data: chart.labels.map((_, i) => chart.series.map((part) => part.values[i])) }];
  }
  return chart.series.map((series) => {
    const data = chart.x ? series.values.map((value, i) => [chart.x[i], value]) : series.values;
    const points = series.values.filter((value) => value !== null).length;
    return chart.kind === "bars"
      ? { type: "bar", name: series.name, stack: "all", barMaxWidth: 48, data }
      : {
          type: "line",
          name: series.name,
          data,
          step: chart.kind === "steps" && "end",
          showSymbol: points <= 16,
          symbol: "circle",
          symbolSize: points === 1 ? 13 : 6,
          connectNulls: chart.kind === "line" && points <= 16,
          lineStyle: { width: 1.6, type: series.dashed ? "dashed" : "solid" },
        };
  });
}

function optionOf(chart) {
  const manyLabels = chart.labels && chart.labels.length > 8 && chart.labels.some((label) => label.length > 3);
  return {
    animation: false,
    color: COLOURS,
    // Drawn as text on the canvas, so that no name is ever read as HTML.
    tooltip: { trigger: chart.kind === "boxes" ? "item" : "axis", renderMode: "richText", confine: true, valueFormatter: show },
    legend: { show: chart.kind !== "boxes" && chart.series.length > 1, type: "scroll", top: 4, right: 0 },
    grid: { left: 8, right: 24, top: 56, bottom: 8, outerBoundsMode: "same", outerBoundsContain: "all" },
    xAxis: {
      name: chart.xLabel,
      nameLocation: "middle",
      nameGap: 28,
      ...(chart.labels
        ? { type: "category", data: chart.labels, axisLabel: { rotate: manyLabels ? 45 : 0, width: 130, overflow: "truncate" } }
        : { type: "value", min: "dataMin", max: "dataMax", splitLine: { show: false }, axisLabel: { formatter: show } }),
    },
    yAxis: { type: "value", name: chart.yLabel, nameTextStyle: { align: "left" }, scale: chart.kind === "boxes", axisLabel: { formatter: show } },
    series: seriesOf(chart),
  };
}

function drawFrame(figure, charts) {
  const plot = echarts.init(figure.querySelector(".plot"));
  const menu = figure.querySelector("select");
  const draw = () => plot.setOption(optionOf(charts[menu ? menu.selectedIndex : 0]), true);
  menu?.addEventListener("change", draw);
  addEventListener("resize", () => plot.resize());
  draw();
}

function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

// Aligns numbers, sorts on a click, and gives long tables a search box and pages.
function enliven(frame) {
  const PAGE = 25;
  const body = frame.querySelector("tbody");
  const all = [...body.rows];
  const numberIn = (row, column) => parseFloat(row.cells[column].textContent.replaceAll(",", ""));
  const search = element("input", { type: "search", placeholder: "Search", ariaLabel: "Search the table" });
  const back = element("button", { textContent: "Previous" });
  const next = element("button", { textContent: "Next" });
  const status = element("span");
  const paged = all.length > PAGE + 5;
  let first = 0;

  function render() {
    const words = search.value.toLowerCase().split(/\s+/);
    const found = all.filter((row) => words.every((word) => !word || [...row.cells].some((cell) => cell.textContent.toLowerCase().includes(word))));
    body.replaceChildren(...(paged ? found.slice(first, first + PAGE) : found));
    status.textContent = found.length ? `${first + 1} to ${Math.min(first + PAGE, found.length)} of ${found.length.toLocaleString("en")}` : "No row matches";
    back.disabled = first === 0;
    next.disabled = first + PAGE >= found.length;
  }

  frame.querySelectorAll("th").forEach((header, column) => {
    const isName = column === 0 || ["Site", "Item", "Supplier"].includes(header.textContent);
    const numeric = !isName && all.every((row) => /^([-+]?\d.{0,24})?$/.test(row.cells[column].textContent));
    if (numeric) [header, ...all.map((row) => row.cells[column])].forEach((cell) => cell.classList.add("number"));
    let direction = numeric ? 1 : -1;
    header.addEventListener("click", () => {
      direction = -direction;
      all.sort((a, b) => direction * (numeric
        ? (numberIn(a, column) || 0) - (numberIn(b, column) || 0)
        : a.cells[column].textContent.localeCompare(b.cells[column].textContent, "en", { numeric: true })));
      first = 0;
      render();
    });
  });
  if (paged) {
    const pager = element("div", { className: "pager" });
    pager.append(search, back, next, status);
    frame.querySelector(".scroll").before(pager);
    search.addEventListener("input", () => { first = 0; render(); });
    back.addEventListener("click", () => { first -= PAGE; render(); });
    next.addEventListener("click", () => { first += PAGE; render(); });
  }
  render();
}

document.querySelectorAll(".table").forEach(enliven);
const chartsByFrame = JSON.parse(document.getElementById("charts").textContent);
document.querySelectorAll(".chart").forEach((figure, index) => drawFrame(figure, chartsByFrame[index]));
