// Elements are built from nodes and text, never from HTML, so users' names stay text.

export const byId = id => document.getElementById(id);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (name === "style") Object.assign(node.style, value);
    else node.setAttribute(name, value);
  }
  node.append(...children.flat().filter(child => child || child === 0));
  return node;
}

export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
export const svg = (tag, attributes = {}, ...children) => fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const number = value => value == null ? "–" : (value + 0).toLocaleString("en", { maximumFractionDigits: Math.abs(value) >= 100 ? 0 : Math.abs(value) >= 1 ? 1 : 2 });
export const percent = (share, digits = 1) => share == null ? "–" : `${(share * 100).toFixed(digits)}%`;
export const sum = (list, of) => list.reduce((total, entry) => total + of(entry), 0);

export const figures = pairs => pairs.map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value)));

/** Each column is its title, its cell for a row, and perhaps a class. */
export function table(rows, columns) {
  const shown = columns.filter(Boolean);
  return html("table", {},
    html("thead", {}, html("tr", {}, shown.map(([title, , kind = ""]) => html("th", { class: kind }, title)))),
    html("tbody", {}, rows.map(row => html("tr", {}, shown.map(([, cell, kind = ""]) => html("td", { class: kind }, cell(row)))))));
}

/** Keeps the choice, and leaves the list alone if it is the same: it may be open. */
export function setOptions(select, options) {
  const key = JSON.stringify(options), chosen = select.value;
  if (select.dataset.key === key) return;
  select.dataset.key = key;
  select.replaceChildren(...options.map(([value, text]) => new Option(text, value)));
  if (options.some(([value]) => String(value) === chosen)) select.value = chosen;
}

/** Redraws only for new data, so that a button is not replaced under the pointer, and the focus stays. */
export function redraw(node, data, draw) {
  const key = JSON.stringify(data);
  if (node.drawn === key) return;
  node.drawn = key;
  const focused = node.contains(document.activeElement) ? document.activeElement.dataset.site : undefined;
  node.replaceChildren(...[draw()].flat().filter(Boolean));
  if (focused !== undefined) [...node.querySelectorAll("[data-site]")].find(one => one.dataset.site === focused)?.focus({ preventScroll: true });
}

export function complain(text) {
  byId("trouble").textContent = text ?? "";
  byId("trouble").hidden = !text;
}

/** A handler that disables its button while it works, and shows what goes wrong. */
export const action = work => async event => {
  event.preventDefault();
  const button = event.submitter ?? event.currentTarget;
  button.disabled = true;
  complain();
  try {
    await work();
  } catch (error) {
    complain(error.message);
  } finally {
    button.disabled = false;
    dispatchEvent(new Event("twin-changed"));
  }
};

export const button = (text, work, kind = "") => html("button", { type: "button", class: kind, click: action(work) }, text);
