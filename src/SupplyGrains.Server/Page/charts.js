import { number } from "./dom.js";

const [accent, warning, ink, soft, line] = ["#1f6f8b", "#b4481d", "#1c2530", "#5b6876", "#e8ecf0"];

// Tooltips are drawn on the canvas, not as HTML.
function plot(node, steps, series, more = {}) {
  let chart = echarts.getInstanceByDom(node);
  if (!chart) {
    chart = echarts.init(node);
    new ResizeObserver(() => chart.isDisposed() || chart.resize()).observe(node);
  }
  chart.setOption({
    animation: false,
    textStyle: { color: soft, fontFamily: "system-ui, sans-serif" },
    grid: { left: 4, right: 12, top: 12, bottom: 4 },
    tooltip: { trigger: "axis", renderMode: "richText", confine: true, valueFormatter: number },
    xAxis: { type: "category", data: steps, boundaryGap: false, axisLine: { lineStyle: { color: "#b9c3cd" } }, axisLabel: { color: soft } },
    yAxis: { type: "value", splitNumber: 4, splitLine: { lineStyle: { color: line } } },
    series: series.map(one => ({ type: "line", symbol: "none", ...one })),
    ...more,
  }, { replaceMerge: "series" });
}

export function drawHistory(node, steps) {
  const level = (name, color, key) => ({ name, color, data: steps.map(step => step[key]), step: "middle", lineStyle: { width: 1.5, type: "dashed" } });
  plot(node, steps.map(step => step.step), [
    { name: "On hand", color: accent, data: steps.map(step => step.on_hand), areaStyle: { opacity: 0.15 } },
    { name: "With on order", color: "#86b7c9", data: steps.map(step => step.on_hand + step.on_order), lineStyle: { width: 1.5 } },
    level("Reorder point", warning, "reorder_point"),
    level("Order up to", ink, "order_up_to"),
  ], { legend: { top: 0, itemWidth: 14, itemHeight: 3, icon: "rect", itemGap: 8, textStyle: { color: soft, fontSize: 11 } }, grid: { left: 4, right: 12, top: 44, bottom: 4 } });
}

export function drawFan(node, fromStep, site) {
  const band = (stack, color, low, high, opacity) => [low, high.map((value, i) => value - low[i])].map((data, upper) =>
    ({ stack, color, data, lineStyle: { width: 0 }, areaStyle: { opacity: upper * opacity }, tooltip: { show: false }, silent: true }));
  const fan = (name, color, { p5, p25, p50, p75, p95 }) =>
    [...band(`${name} outer`, color, p5, p95, 0.12), ...band(`${name} inner`, color, p25, p75, 0.2), { name: `${name}, median`, color, data: p50 }];
  plot(node, site.changed.p50.map((_, i) => fromStep + i), [...fan("Unchanged", accent, site.unchanged), ...fan("Changed", warning, site.changed)]);
}

export const disposeCharts = parent => parent.querySelectorAll(".plot").forEach(node => echarts.dispose(node));
