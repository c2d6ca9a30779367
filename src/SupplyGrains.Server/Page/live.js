import { download, get, post } from "./api.js";
import { drawHistory } from "./charts.js";
import { action, byId, figures, html, number, percent, redraw, sum, table } from "./dom.js";
import { drawNetwork } from "./network.js";
import { showPolicies } from "./policies.js";

const mostListed = 100;
let shown, chosenSite, fetchedFor, details, centred;

const path = rest => `twins/${shown.twin.id}/${rest}`;
byId("toggle").addEventListener("click", action(() => post(path(shown.twin.running ? "pause" : "resume"))));
byId("advance").addEventListener("click", action(() => post(path("advance"), { to_step: shown.twin.step + 1 })));
byId("orders-csv").addEventListener("click", action(() => download(path("orders.csv"), `orders-${details.orders.step}.csv`, { item: shown.item, step: details.orders.step || null })));

function choose(site) {
  chosenSite = site;
  dispatchEvent(new Event("twin-changed"));
}

function duration(seconds) {
  const [unit, size] = [["day", 86400], ["hour", 3600], ["minute", 60]].find(([, size]) => seconds >= size) ?? ["second", 1];
  return seconds === size ? unit : `${number(seconds / size)} ${unit}s`;
}

function showStatus(twin) {
  const clock = twin.clock === "manual" ? "Manual clock" : twin.running ? `A period every ${duration(twin.seconds_per_period)}` : "Paused";
  const demand = { observed: "observed sales", simulated: "simulated demand", history: "replayed history" }[twin.demand];
  const total = key => sum(twin.sites, site => site[key]);
  byId("name").textContent = twin.name;
  byId("about").textContent = `${clock} · ${demand} · ${twin.receipts} receipts · policy version ${twin.policy_version}`;
  byId("toggle").textContent = twin.running ? "Pause" : "Resume";
  byId("toggle").hidden = twin.clock === "manual";
  byId("advance").hidden = twin.running;
  byId("figures").replaceChildren(...figures([
    ["Last closed step", number(twin.step)],
    ["Fill rate so far", percent(total("total_demand") > 0 ? total("total_sold") / total("total_demand") : null)],
    ["On hand", number(total("on_hand"))],
    ["On order", number(total("on_order"))],
    total("backorders") > 0 ? ["Backorders", number(total("backorders"))] : ["Lost sales so far", number(total("total_lost"))],
    ["Cost so far", number(total("total_cost"))],
  ]));
}

// Echelon levels count the positions of the sites below too.
function positionBelow(twin, id, seen = new Set([id])) {
  const below = twin.flows.filter(flow => flow.mode === "regular" && flow.from === id && !seen.has(flow.to) && seen.add(flow.to));
  return sum(below.map(flow => twin.sites.find(site => site.site === flow.to)), site =>
    site.on_hand + site.on_order - site.backorders - site.owed + positionBelow(twin, site.site, seen));
}

function stockRow(twin, site) {
  const below = site.echelon ? positionBelow(twin, site.site) - site.owed : 0;
  const full = 1.04 * Math.max(1e-9, site.on_hand + site.on_order + below, site.order_up_to), share = units => `${100 * Math.max(0, units) / full}%`;
  const levels = `on hand ${number(site.on_hand)}, on order ${number(site.on_order)}, reorder point ${number(site.reorder_point)}, order up to ${number(site.order_up_to)}`;
  const note = site.backorders + site.owed > 0 ? html("small", { class: "bad" }, `owes ${number(site.backorders + site.owed)}`)
    : site.fill_rate == null ? html("small", {}, site.echelon ? "echelon levels" : site.kind)
    : html("small", { class: site.fill_rate < site.fill_rate_target ? "bad" : "" }, `${percent(site.fill_rate)} filled`);
  return html("button", { "data-site": site.site, "aria-pressed": site.site === chosenSite, title: `${site.site}: ${levels}`, click: () => choose(site.site) },
    html("span", { class: "site" }, site.site),
    html("span", { class: "bar" },
      html("span", { class: "hand", style: { width: share(site.on_hand) } }),
      html("span", { class: "coming", style: { width: share(site.on_order) } }),
      html("span", { class: "below", style: { width: share(below) } }),
      html("span", { class: "up-to", style: { left: share(site.order_up_to) } }),
      site.reorder_point != null && html("span", { class: "reorder", style: { left: share(site.reorder_point) } })),
    html("span", { class: "amount" }, number(site.on_hand), note));
}

function alertItems({ count, alerts }) {
  const items = alerts.map(alert => html("li", { class: alert.kind }, alert.site && html("strong", {}, [alert.site, alert.item].filter(Boolean).join(" · ")), alert.text));
  if (count > alerts.length) items.push(html("li", { class: "more" }, `And ${number(count - alerts.length)} more.`));
  return count > 0 ? items : html("li", { class: "none" }, "Nothing needs attention.");
}

function orderTable({ step, count, orders }, hasItems) {
  return count === 0 ? html("p", { class: "soft" }, step > 0 ? `Step ${step} placed no orders.` : "Orders appear when a step closes.") : [
    table(orders, [
      ["Site", order => order.site], hasItems && ["Item", order => order.item], ["Quantity", order => html("strong", {}, number(order.quantity)), "number"],
      ["From", order => order.from], ["Mode", order => order.mode], ["Position", order => number(order.position), "number"],
      ["Reorder point", order => number(order.reorder_point), "number"], ["Order up to", order => number(order.order_up_to), "number"],
    ]),
    count > orders.length && html("p", { class: "soft" }, `The CSV has all ${number(count)} orders.`),
  ];
}

export async function showLive(twin, item) {
  shown = { twin, item };
  if (!twin.sites.some(site => site.site === chosenSite)) chosenSite = (twin.sites.find(site => site.kind === "retailer") ?? twin.sites[0]).site;
  showStatus(twin);

  const key = JSON.stringify([twin.id, twin.step, twin.policy_version, twin.proposal, item, chosenSite]);
  if (key !== fetchedFor) {
    const query = { item, limit: mostListed };
    const [alerts, orders, history] = await Promise.all([get(path("alerts"), query), get(path("orders"), query), get(path("history"), { item, site: chosenSite })]);
    [details, fetchedFor] = [{ alerts, orders }, key];
    byId("history-title").textContent = `${chosenSite}: stock by step${twin.sites.find(site => site.site === chosenSite).echelon ? " (its levels are echelon levels)" : ""}`;
    drawHistory(byId("history"), history);
  }

  const room = byId("network").clientWidth;
  const short = new Set(details.alerts.alerts.filter(alert => alert.kind === "stock-out" || alert.kind === "overdue").map(alert => alert.site));
  redraw(byId("network"), [key, room], () => drawNetwork(twin, room, short, chosenSite, choose));
  if (centred !== twin.id) [byId("network").scrollLeft, centred] = [(byId("network").scrollWidth - room) / 2, twin.id];
  redraw(byId("stock"), key, () => twin.sites.map(site => stockRow(twin, site)));
  byId("below-key").hidden = !twin.sites.some(site => site.echelon);
  redraw(byId("alerts"), details.alerts, () => alertItems(details.alerts));
  redraw(byId("orders"), details.orders, () => orderTable(details.orders, twin.items.length > 0));
  await showPolicies(twin);
}
