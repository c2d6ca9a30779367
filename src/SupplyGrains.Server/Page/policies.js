import { download, get, post } from "./api.js";
import { action, button, byId, html, number, percent, redraw, table } from "./dom.js";

const mostListed = 100;
let twinId, fetchedFor;

byId("replan").addEventListener("click", action(() => post(`twins/${twinId}/replan`)));

const path = (version, rest = "") => `twins/${twinId}/policies/${version.version}${rest}`;
const csvButton = (version, text) => button(text, () => download(path(version, "/policies.csv"), `policies-${version.version}.csv`));
const level = value => Array.isArray(value) ? `${number(Math.min(...value))}–${number(Math.max(...value))} by period` : number(value);

function describe(policy) {
  const levels = policy.schedule ? "by schedule"
    : policy.type === "base-stock" ? `up to ${level(policy.order_up_to)}`
    : `at ${level(policy.reorder_point)}, ${policy.quantity ? `order ${level(policy.quantity)}` : `up to ${level(policy.order_up_to)}`}`;
  return [levels, policy.max_order != null && `at most ${level(policy.max_order)}`, policy.position].filter(Boolean).join(", ");
}

function gain({ saving_per_period: saving, ci95, fill_rate: fillRate, fill_rate_before: before, targets_met: met }) {
  return `Expected to ${saving >= 0 ? "save" : "cost an extra"} ${number(Math.abs(saving))} ± ${number(ci95)} a period, with the fill rate going from ${percent(before)} to ${percent(fillRate)}.${met ? "" : " It misses a service target."}`;
}

function proposal(version, { count, changes }) {
  return [
    html("h2", {}, `Policy version ${version.version} is proposed`),
    html("p", {}, version.reason),
    version.expected && html("p", {}, html("strong", {}, gain(version.expected))),
    html("details", {}, html("summary", {}, `${number(count)} ${count === 1 ? "policy changes" : "policies change"}`), html("div", { class: "scroll tall" }, table(changes, [
      ["Site", change => change.site], changes[0]?.item && ["Item", change => change.item], ["Now", change => describe(change.current)], ["Proposed", change => describe(change.policy)],
    ]))),
    html("div", { class: "actions" },
      button("Approve", () => post(path(version, "/approve")), "primary"), button("Reject", () => post(path(version, "/reject"))), csvButton(version, "Download CSV")),
  ];
}

const versionTable = versions => table(versions, [
  ["Version", version => version.version, "number"],
  ["Status", version => version.status === "active" ? html("strong", {}, "active") : version.status],
  ["Steps", version => version.from_step == null || version.to_step < version.from_step && version.to_step != null ? "–" : `${version.from_step} to ${version.to_step ?? "now"}`],
  ["Reason", version => version.reason, "prose"],
  ["Expected saving", version => number(version.expected?.saving_per_period), "number"],
  ["", version => [csvButton(version, "CSV"), version.status === "retired" && button("Roll back to this", () => post(path(version, "/restore")))]],
]);

export async function showPolicies(twin) {
  twinId = twin.id;
  byId("replan").hidden = twin.replanning != null;
  redraw(byId("replanning"), [twin.replanning, twin.last_replan], () =>
    twin.replanning ? [`Searching. ${twin.replanning.reason}`, html("progress", { value: twin.replanning.progress })] : twin.last_replan);

  const key = JSON.stringify([twin.id, twin.policy_version, twin.proposal, twin.last_replan]);
  if (key === fetchedFor) return;
  const versions = await get(`twins/${twin.id}/policies`, { limit: mostListed });
  const waiting = versions.find(version => version.status === "proposed");
  const changes = waiting && await get(path(waiting), { limit: mostListed });
  redraw(byId("proposal"), [twin.id, waiting], () => waiting && proposal(waiting, changes));
  byId("proposal").hidden = !waiting;
  byId("versions").replaceChildren(versionTable(versions));
  fetchedFor = key;
}
