import { get, post } from "./api.js";
import { disposeCharts, drawFan } from "./charts.js";
import { action, byId, figures, html, number, percent, setOptions } from "./dom.js";

const mostFans = 24;
const form = byId("question"), field = name => form.elements.namedItem(name);
let shown, versionsFor;

function showFields() {
  const kind = field("kind").value, { sites, flows } = shown.twin;
  for (const label of form.querySelectorAll("[data-kinds]")) {
    label.hidden = label.control.disabled = !label.dataset.kinds.split(" ").includes(kind);
  }

  // Sites are chosen by index, because any text could be a site's name.
  const named = (wanted, text = site => site.site) => sites.map((site, i) => wanted(site) && [i, text(site)]).filter(Boolean);
  setOptions(field("site"), kind === "surge" ? [["", "Every shop"], ...named(site => site.kind === "retailer" || site.total_demand > 0)]
    : kind === "outage" ? [...named(site => flows.some(flow => flow.from === site.site && flow.mode === "regular"), site => `${site.site} ships nothing`),
      ...named(() => true, site => `Nothing leaves for ${site.site}`).map(([i, text]) => [`to ${i}`, text])]
    : [["", "Every site"], ...named(() => true)]);
}

async function question() {
  const kind = field("kind").value, value = name => field(name).valueAsNumber, choice = field("site").value;
  const base = { periods: value("periods"), item: shown.item };
  if (kind === "version") return { ...base, policy_version: Number(field("version").value) };
  if (kind === "file") return { ...base, policies: await field("file").files[0].text() };

  const effect = kind === "surge" ? { demand_factor: value("factor") } : kind === "delay" ? { extra_lead_time: value("extra") }
    : choice.startsWith("to") ? { supply_outage: true } : { outage: true };
  return { ...base, changes: [{ site: choice === "" ? null : shown.twin.sites[Number(choice.replace("to", ""))].site, periods: value("length"), ...effect }] };
}

function showAnswer(answer) {
  const { mean, ci95 } = answer.cost_difference, rise = site => Math.abs(site.changed.stock_out_chance - site.unchanged.stock_out_chance);
  const sites = answer.sites.length > mostFans ? answer.sites.toSorted((a, b) => rise(b) - rise(a)).slice(0, mostFans) : answer.sites;
  const plots = sites.map(site => html("div", { class: "plot", role: "img", "aria-label": `Stock at ${site.site}` }));
  const demand = answer.demand === "recent" ? "fitted to recent sales" : "from the scenario";
  disposeCharts(byId("answer"));
  byId("answer").replaceChildren(
    html("dl", { class: "figures" }, figures([
      ["Difference in cost (95% interval)", `${mean > 0 ? "+" : ""}${number(mean)} ± ${number(ci95)}`],
      ["Cost, unchanged", number(answer.unchanged_cost.mean)], ["Cost, changed", number(answer.changed_cost.mean)], ["Steps", `${answer.from_step} to ${answer.to_step}`],
    ])),
    html("div", { class: "heading" },
      html("p", { class: "soft small" }, `Stock on hand: the median, with the middle 50% and 90% of ${number(answer.replications)} paired runs. Demand is ${demand}.`,
        sites.length < answer.sites.length && ` These are the ${mostFans} sites whose chance of a stock-out changes most.`),
      html("p", { class: "legend" }, html("span", {}, "Unchanged"), html("span", { class: "changed" }, "Changed"))),
    html("div", { class: "fans" }, sites.map((site, i) => html("section", { class: "card" },
      html("div", { class: "heading" }, html("h2", {}, site.site), html("span", { class: "soft small" }, `Chance of a stock-out ${percent(site.unchanged.stock_out_chance, 0)} → `,
        html("strong", { class: site.changed.stock_out_chance > site.unchanged.stock_out_chance ? "bad" : "" }, percent(site.changed.stock_out_chance, 0)))),
      plots[i]))));
  sites.forEach((site, i) => drawFan(plots[i], answer.from_step, site));
}

field("kind").addEventListener("change", () => shown && showFields());
form.addEventListener("submit", action(async () => showAnswer(await post(`twins/${shown.twin.id}/what-if`, await question()))));

export async function showWhatIf(twin, item) {
  if (shown && (shown.twin.id !== twin.id || shown.item !== item)) {
    disposeCharts(byId("answer"));
    byId("answer").replaceChildren();
  }

  shown = { twin, item };
  showFields();
  const key = JSON.stringify([twin.id, twin.policy_version, twin.proposal]);
  if (key !== versionsFor) {
    const versions = await get(`twins/${twin.id}/policies`, { limit: 100 });
    setOptions(field("version"), versions.map(({ version, status }) => [version, `${version} (${status})`]));
    versionsFor = key;
  }
}
