import { download, get, post } from "./api.js";
import { action, button, byId, html, percent, redraw, table } from "./dom.js";

const form = byId("request"), field = name => form.elements.namedItem(name);
let sent;

const template = history => `# Every shop in the history, supplied from outside. Put in your own costs and lead time.
periods: 365
warmup: 28
history: { file: ${JSON.stringify(history)} }
sites:
  - id: "*"
    kind: retailer
    holding_cost: 0.02
    service: { fill_rate: 0.95 }
    supply: { lead_time: 2, order_cost: 10 }
`;

// Bytes, not text: the server finds a table's encoding, and reads workbooks.
const base64 = file => new Promise((resolve, reject) => {
  const reader = Object.assign(new FileReader(), { onload: () => resolve(reader.result.split(",").at(-1)), onerror: () => reject(reader.error) });
  reader.readAsDataURL(file);
});

field("scenario").defaultValue = template("sales.csv");
field("tables").addEventListener("change", ({ target: { files: [first] } }) => {
  if (first && field("scenario").value === field("scenario").defaultValue) field("scenario").value = field("scenario").defaultValue = template(first.name);
});
field("file").addEventListener("change", async ({ target: { files: [file] } }) => {
  if (file) field("scenario").value = await file.text();
});
form.addEventListener("submit", action(async () => {
  const files = await Promise.all([...field("tables").files].map(async file => [file.name, await base64(file)]));
  const request = { scenario: field("scenario").value, files_base64: Object.fromEntries(files) };
  const plan = await post("plans", request);
  sessionStorage.setItem("plan", plan.id);
  sent = request;
  await showPlan();
  byId("outcome").scrollIntoView({ block: "nearest" });
}));

async function startTwin(plan) {
  const twin = await post("twins", { ...sent, id: `plan-${plan.id.slice(0, 8)}`, clock: "paced", demand: "simulated", policies: await get(`plans/${plan.id}/policies.csv`, {}, "text") });
  sessionStorage.setItem("twin", twin.id);
  location.hash = "live";
}

function outcome(plan) {
  if (plan.status === "running") {
    return [html("div", { class: "heading" }, html("h2", { id: "plan-share" }), button("Cancel", () => post(`plans/${plan.id}/cancel`))), html("progress", { id: "plan-progress", value: 0 })];
  }

  if (plan.status !== "done") return html("p", { class: "error" }, plan.summary.join("\n"));
  const [header, ...rows] = plan.table, save = (text, name, kind) => button(text, () => download(`plans/${plan.id}/${name}`, name), kind);
  return [
    html("div", { class: "heading" }, html("h2", {}, "Policies"), html("div", { class: "actions" },
      save("Download policies.csv", "policies.csv", "primary"), save("Download report", "report.html"), sent && button("Simulate as a twin", () => startTwin(plan)))),
    ...plan.summary.map(line => html("p", {}, line)),
    html("div", { class: "scroll tall" }, table(rows, header.map((title, column) => [title, row => row[column]]))),
  ];
}

export async function showPlan() {
  const id = sessionStorage.getItem("plan");
  if (!id) return;
  const plan = await get(`plans/${id}`).catch(error => {
    if (error.status === 404) sessionStorage.removeItem("plan");
    throw error;
  });
  byId("outcome").hidden = false;
  redraw(byId("outcome"), [plan.id, plan.status], () => outcome(plan));
  if (plan.status === "running") {
    byId("plan-share").textContent = `Optimizing: ${percent(plan.progress, 0)}`;
    byId("plan-progress").value = plan.progress;
  }
}
