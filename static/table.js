// The schedule as a table: sorting, filtering, and editing one cell or many rows.

import { Edits } from "./table_edits.js";

const PAGE = 200;
const byId = (id) => document.getElementById(id);
const { rows: given, columns } = JSON.parse(byId("table-data").textContent);
const tools = byId("table-tools");
const body = byId("table").tBodies[0];
const editable = "edit" in tools.dataset;
const rows = new Map(given.map((row) => [row.id, row]));
const ticked = new Set();
const edits = new Edits(tools, takeReply, refresh);
const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });
let sorting = null;
let listed = [];
let limit = PAGE;
let touched = false;

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const rowOf = (control) => rows.get(Number(control.closest("tr").dataset.id));

const passes = (row) => ["pass", "open"].includes(row.status);

function made(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function cellOf(row, { key, title, numeric }) {
  if (!(key in row.cells)) return made("td");
  const input = made("input", { className: numeric ? "numeric" : "", size: 3, readOnly: !editable, autocomplete: "off" });
  input.dataset.key = key;
  input.setAttribute("aria-label", `${row.name}: ${title}`);
  if (key === "material") input.setAttribute("list", "timbers");
  const more = made("span", { className: "more-loads", title: byId("table").dataset.moreLoads });
  return made("td", {}, made("div", { className: "cell" }, input, more));
}

function lineOf(row) {
  const tick = made("input", { type: "checkbox", checked: ticked.has(row.id), ariaLabel: row.name });
  const line = made("tr", {},
    ...(editable ? [made("td", {}, tick)] : []),
    made("th", { className: "named" }, made("a", { href: row.url }, row.name)),
    made("td", {}, made("span", { className: "mark" })),
    made("td", {}, row.kind),
    ...columns.map((column) => cellOf(row, column)),
    made("td", { className: "help" }, row.others));
  line.dataset.id = row.id;
  return line;
}

function sortValue(row, key) {
  if (key === "ratio") return row.ratio ?? (passes(row) ? 0 : Number.MAX_VALUE);
  const numeric = columns.find((column) => column.key === key)?.numeric;
  return numeric ? row.amounts[key] ?? -Number.MAX_VALUE : row.cells[key] ?? row[key] ?? "";
}

function draw() {
  const words = folded(byId("filter").value).split(/\s+/);
  const wanted = byId("verdicts").value;
  listed = [...rows.values()].filter((row) => {
    const text = folded([row.name, row.kind, ...Object.values(row.cells)].join(" "));
    return words.every((word) => text.includes(word)) && (!wanted || (wanted === "pass") === passes(row));
  });
  if (sorting) listed.sort((one, other) => {
    const [a, b] = [one, other].map((row) => sortValue(row, sorting.key));
    return sorting.sense * (typeof a === "string" ? collator.compare(a, b) : a - b);
  });
  // A row that the filter hides is never changed.
  const through = new Set(listed.map((row) => row.id));
  for (const id of ticked) if (!through.has(id)) ticked.delete(id);
  body.replaceChildren(...listed.slice(0, limit).map(lineOf));
  byId("show-more").hidden = listed.length <= limit;
  byId("shown-count").textContent = `${listed.length} / ${rows.size}`;
  refresh();
}

// Changes the rows in place, so that the cursor stays.
function refresh() {
  for (const line of body.rows) {
    const row = rowOf(line);
    const refusals = edits.refusalsOf(row.id);
    line.classList.toggle("unstored", edits.has(row.id));
    Object.assign(line.querySelector(".mark"), { className: `mark ${row.status}`, textContent: row.verdict });
    for (const input of line.querySelectorAll("[data-key]")) {
      const { key } = input.dataset;
      const typed = edits.typed(row.id, key);
      const text = typed ?? row.cells[key] ?? "";
      if (input.value !== text) input.value = text;
      input.nextElementSibling.textContent = row.more_loads[key] ?? "";
      input.classList.toggle("unsaved", typed !== undefined);
      input.setAttribute("aria-invalid", key in refusals);
    }
  }
  const said = edits.rows.flatMap((id) => Object.entries(edits.refusalsOf(id)).map(([key, cause]) =>
    [rows.get(id).name, columns.find((column) => column.key === key)?.title, cause].filter(Boolean).join(": ")));
  byId("refusals").hidden = !said.length;
  byId("refusals").querySelector("ul").replaceChildren(...said.map((text) => made("li", {}, text)));
  byId("table-state").dataset.state = touched ? edits.state : "";
  if (!editable) return;
  byId("ticked-count").textContent = ticked.size;
  byId("bulk-apply").disabled = !ticked.size;
  byId("tick-all").checked = ticked.size > 0 && ticked.size === listed.length;
}

function takeReply(reply) {
  for (const row of reply.rows) rows.set(row.id, row);
  byId("schedule").innerHTML = reply.sidebar;
}

function put(row, key, text) {
  touched = true;
  edits.put(row.id, key, row.cells[key], text);
}

body.addEventListener("input", ({ target }) => {
  const row = rowOf(target);
  if (target.dataset.key) put(row, target.dataset.key, target.value);
  else ticked[target.checked ? "add" : "delete"](row.id);
  refresh();
});
body.addEventListener("focusout", ({ target }) => target.matches(".unsaved") && edits.send());
body.addEventListener("keydown", (event) => {
  const { key } = event.target.dataset;
  if (!key || !["Enter", "Escape"].includes(event.key)) return;
  const row = rowOf(event.target);
  if (event.key === "Escape") edits.drop(row.id, key);
  else edits.insist(row.id, key, row.cells[key]);
  const below = event.target.closest("tr").nextElementSibling?.querySelector(`[data-key=${key}]`);
  if (event.key === "Enter") below?.select();
  edits.send();
});

byId("table").tHead.addEventListener("click", ({ target }) => {
  const key = target.dataset.sort;
  if (!key) return;
  sorting = { key, sense: sorting?.key === key ? -sorting.sense : 1 };
  for (const heading of target.closest("tr").cells) heading.removeAttribute("aria-sort");
  target.parentElement.setAttribute("aria-sort", sorting.sense > 0 ? "ascending" : "descending");
  draw();
});
byId("filter").addEventListener("input", draw);
byId("filter").addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
byId("verdicts").addEventListener("change", draw);
byId("show-more").addEventListener("click", () => {
  limit += PAGE;
  draw();
});
byId("tick-all")?.addEventListener("change", ({ target }) => {
  for (const row of listed) ticked[target.checked ? "add" : "delete"](row.id);
  draw();
});

tools.addEventListener("submit", (event) => {
  event.preventDefault();
  const key = byId("bulk-column").value;
  const chosen = [...ticked].map((id) => rows.get(id));
  const skipped = chosen.filter((row) => !(key in row.cells));
  for (const row of chosen) if (key in row.cells) put(row, key, byId("bulk-value").value);
  byId("skipped").hidden = !skipped.length;
  byId("skipped").lastElementChild.textContent = skipped.map((row) => row.name).join(", ");
  edits.send();
});

window.addEventListener("beforeunload", (event) => edits.rows.length && event.preventDefault());
draw();
