import { number, sum, svg } from "./dom.js";

const [nodeHeight, tierHeight, narrowest, widest, margin] = [44, 100, 76, 190, 4];

// Each site stands one tier below its lowest supplier, and near it.
function tiers(sites, flows) {
  const suppliers = Map.groupBy(flows.filter(flow => flow.mode === "regular" && flow.from !== flow.to), flow => flow.to);
  const depths = new Map();
  const depth = id => depths.get(id) ?? depths.set(id, 0).set(id, Math.max(-1, ...(suppliers.get(id) ?? []).map(flow => depth(flow.from))) + 1).get(id);
  const ids = [...new Set([...flows.map(flow => flow.from), ...sites.map(site => site.site)])];
  const rows = [];
  ids.forEach(id => (rows[depth(id)] ??= []).push(id));
  const fileOrder = id => sites.findIndex(site => site.site === id);
  const above = (id, tier) => rows[tier - 1]?.indexOf(suppliers.get(id)?.[0].from) ?? 0;
  rows.forEach((row, tier) => row.sort((a, b) => above(a, tier) - above(b, tier) || fileOrder(a) - fileOrder(b)));
  return rows;
}

function curve(flow, from, to) {
  if (from.y === to.y) {
    // Under the row, and deeper from right to left, so that the two directions stay apart.
    const side = Math.sign(to.x - from.x), y = from.y + nodeHeight, dip = 30 + Math.min(30, Math.abs(to.x - from.x) / 14) + (side < 0 ? 14 : 0);
    const [x1, x2] = [from.x + 5 * side + 6, to.x - 5 * side - 6];
    return { path: `M${x1} ${y}C${x1} ${y + dip} ${x2} ${y + dip} ${x2} ${y}`, x: (x1 + x2) / 2, y: y + 0.75 * dip };
  }
  const shift = flow.mode === "regular" ? 0 : 24, down = to.y > from.y;
  const [x1, y1, x2, y2] = [from.x + shift, from.y + (down ? nodeHeight : 0), to.x + shift, to.y + (down ? 0 : nodeHeight)], middle = (y1 + y2) / 2;
  return { path: `M${x1} ${y1}C${x1} ${middle} ${x2} ${middle} ${x2} ${y2}`, x: x1 + (x2 - x1) * 0.844, y: y1 + (y2 - y1) * 0.7 };
}

function link(flow, places, largest) {
  const { path, x, y } = curve(flow, places.get(flow.from), places.get(flow.to)), width = 1.5 + 5 * Math.sqrt(flow.total / largest);
  return svg("g", { class: `link ${flow.mode}` },
    svg("title", {}, `${flow.from} to ${flow.to}, ${flow.mode}: ${number(flow.last_step)} in the last step, ${number(flow.total)} so far`),
    svg("path", { d: path, "stroke-width": width }),
    flow.last_step > 0 && [svg("path", { d: path, "stroke-width": width, class: "moving" }), svg("text", { x, y: y + 4 }, number(flow.last_step))]);
}

function node(id, { x, y, width }, site, kinds, choose) {
  const letters = Math.floor(width / 7), label = id.length > letters ? `${id.slice(0, letters - 1)}…` : id;
  return svg("g", { class: `node ${site ? kinds : "outside"}`, click: () => site && choose(id) },
    svg("title", {}, id),
    svg("rect", { x: x - width / 2, y, width, height: nodeHeight, rx: 8 }),
    svg("text", { x, y: y + 19 }, label),
    svg("text", { x, y: y + 35, class: "detail" }, site ? `${number(site.on_hand)}${width > 100 ? " on hand" : ""}` : "unlimited"));
}

/** Suppliers above, shops below. `short` holds the sites that are out of stock or wait for overdue goods. */
export function drawNetwork({ sites, flows }, room, short, chosen, choose) {
  const rows = tiers(sites, flows), longest = Math.max(...rows.map(row => row.length));
  const width = Math.max(Math.min(room, longest * widest), longest * narrowest), places = new Map();
  rows.forEach((row, tier) => row.forEach((id, i) =>
    places.set(id, { x: (i + 0.5) * width / row.length, y: margin + tier * tierHeight, width: Math.min(132, width / row.length - 8) })));
  const largest = Math.max(1, ...flows.map(flow => flow.total)), lends = sum(flows, flow => flow.mode === "transshipment") > 0;
  const byName = new Map(sites.map(site => [site.site, site]));
  return svg("svg", { width, height: 2 * margin + (rows.length - 1) * tierHeight + nodeHeight + (lends ? 62 : 0), role: "img", "aria-label": "The network and its flows" },
    flows.toSorted((a, b) => a.last_step - b.last_step).map(flow => link(flow, places, largest)),
    [...places].map(([id, place]) => node(id, place, byName.get(id), `${short.has(id) ? "short" : ""} ${id === chosen ? "chosen" : ""}`, choose)));
}
