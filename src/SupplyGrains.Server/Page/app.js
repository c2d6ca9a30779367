import { get } from "./api.js";
import { byId, complain, setOptions } from "./dom.js";
import { showLive } from "./live.js";
import { showPlan } from "./plan.js";
import { showWhatIf } from "./what-if.js";

const pollMilliseconds = 700;
let refreshing = Promise.resolve(), lastFailure;

function showView(view, hasTwin) {
  const needsTwin = view !== "plan";
  document.querySelectorAll("[data-view]").forEach(node => node.hidden = node.dataset.view !== view || (needsTwin && !hasTwin));
  document.querySelectorAll("nav a").forEach(link => link.ariaCurrent = link.hash === `#${view}` ? "page" : null);
  byId("no-twin").hidden = !needsTwin || hasTwin;
  byId("twin-picker").hidden = !needsTwin || !hasTwin;
  if (byId("twin-picker").hidden) byId("item-picker").hidden = true;
}

async function show() {
  const view = ["what-if", "plan"].find(name => location.hash === `#${name}`) ?? "live";
  const { twins } = await get("twins");
  showView(view, twins.length > 0);
  if (view === "plan") return showPlan();
  if (twins.length === 0) return;

  const id = twins.find(known => known === sessionStorage.getItem("twin")) ?? twins[0];
  setOptions(byId("twin"), twins.map(known => [known, known]));
  byId("twin").value = id;
  const item = byId("item").dataset.twin === id && byId("item").value || null;
  const twin = await get(`twins/${id}`, { item, sum_items: true });
  setOptions(byId("item"), [["", "All items"], ...twin.items.map(name => [name, name])]);
  if (byId("item").dataset.twin !== id) byId("item").value = "";
  byId("item").dataset.twin = id;
  byId("item-picker").hidden = twin.items.length < 2;
  return (view === "live" ? showLive : showWhatIf)(twin, item);
}

// One refresh at a time. A refresh that works clears its own complaint, and no other.
const refresh = () => refreshing = refreshing.then(show).then(
  () => byId("trouble").textContent === lastFailure && complain(),
  error => complain(lastFailure = error.message));

byId("twin").addEventListener("change", event => {
  sessionStorage.setItem("twin", event.target.value);
  refresh();
});
byId("item").addEventListener("change", refresh);
addEventListener("twin-changed", refresh);
addEventListener("hashchange", () => {
  complain();
  refresh();
});

await refresh();
for (;;) {
  await new Promise(resolve => setTimeout(resolve, pollMilliseconds));
  if (!document.hidden && !byId("token-dialog").open) await refresh();
}
