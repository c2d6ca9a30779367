import { byId, html } from "./dom.js";

byId("token-form").addEventListener("submit", event => {
  event.preventDefault();
  sessionStorage.setItem("token", event.target.elements.token.value.trim());
  byId("token-dialog").close();
  dispatchEvent(new Event("twin-changed"));
});

async function send(path, options = {}) {
  const token = sessionStorage.getItem("token");
  const headers = { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) };
  const response = await fetch(`api/${path}`, { ...options, headers }).catch(() => {
    throw new Error("The server does not answer. Check that it is running.");
  });
  if (response.status === 401 && !byId("token-dialog").open) byId("token-dialog").showModal();
  if (response.ok) return response;
  const { detail } = await response.json().catch(() => ({}));
  throw Object.assign(new Error(detail ?? `The server answered ${response.status}.`), { status: response.status });
}

const withQuery = (path, query) => `${path}?${new URLSearchParams(Object.entries(query).filter(([, value]) => value != null))}`;

export const get = async (path, query = {}, form = "json") => (await send(withQuery(path, query)))[form]();
export const post = async (path, body = {}) => (await send(path, { method: "POST", body: JSON.stringify(body) })).json();

// A plain link could not carry the token.
export async function download(path, name, query = {}) {
  const href = URL.createObjectURL(await get(path, query, "blob"));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
