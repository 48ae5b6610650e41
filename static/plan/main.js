// Joins the parts of the plan's page: its bars, its keys, and what is shown when.

import { canvas, fit, preview, redraw, zoom } from "./canvas.js";
import * as commands from "./commands.js";
import { freeName } from "./points.js";
import { showMade, showResized, showSelection } from "./side.js";
import { byId, changed, current, edit, editable, escaped, judge, onChange, post, refresh, say, state, step, storeyNames, usual, words } from "./state.js";
import { showTable } from "./table.js";
import { select, setTool, typeLength } from "./tools.js";

let model = null;

function press(selector, key, value) {
  for (const button of document.querySelectorAll(selector)) button.setAttribute("aria-pressed", button.dataset[key] === value);
}

// Controls are redrawn only when they differ, so that they keep the focus.
function fillOnce(element, html) {
  if (element.dataset.html !== html) element.innerHTML = element.dataset.html = html;
}

function showBars() {
  const levels = storeyNames().map((name) => `<button data-storey="${name}">${words.storey} ${name}</button>`);
  fillOnce(byId("levels"), `<button data-storey="">${words.footings}</button>${levels.join("")}`);
  fillOnce(byId("wall-type"), Object.keys(state.building.wall_types ?? {}).map((name) => `<option>${escaped(name)}</option>`).join(""));
  press("#levels button", "storey", state.storey);
  press("#views button", "view", state.view);
  press("#tools button", "tool", state.tool);
  byId("options").hidden = state.tool !== "wall";
  byId("hint").textContent = editable && state.view === "plan" ? words[`hint_${state.tool}`] : "";
  const verdicts = current();
  const [name, text] = !verdicts ? ["", words.checking]
    : verdicts.failing ? ["fail", `✗ ${words.fails}: ${verdicts.failing}`]
    : verdicts.waits ? ["", `… ${words.waits}`]
    : verdicts.open ? ["open", `△ ${words.passes} · ${words.open}: ${verdicts.open}`] : ["pass", `✓ ${words.passes}`];
  Object.assign(byId("standing-of-all"), { className: `standing ${name}`, textContent: text });
}

async function showView() {
  byId("table").hidden = state.view !== "table";
  byId("model").hidden = state.view !== "model";
  canvas.toggleAttribute("hidden", state.view === "model");
  if (state.view === "table") showTable();
  if (state.view !== "model") return redraw();
  model ??= await import("./model.js").catch(() => say(words.noModel, { error: true }));
  model?.showModel((mark) => select("", mark));
}

let [isPanelOld, isPanelBehind] = [false, false];

// A form is not redrawn under her hands, and catches up when she goes back to the plan.
byId("stage").addEventListener("focusin", () => isPanelBehind && changed("selection"));

onChange((what) => {
  showBars();
  if (what === "traced") fit();
  showView();
  if (what === "resized") return showResized();
  // A thing that was just drawn has a form only once the server has it.
  const isTyping = byId("panel").contains(document.activeElement);
  isPanelBehind ||= what === "replaced" && isTyping;
  isPanelOld ||= what === "selection" || (what === "replaced" && !isTyping) || (what === "verdicts" && Boolean(state.mark));
  if (isPanelOld && byId("saving")?.dataset.state !== "pending") {
    isPanelOld = isPanelBehind = false;
    showSelection();
  }
  showMade();
});

function goTo(origin) {
  const storey = origin.split("/")[0];
  if (state.building.storeys?.[storey]) state.storey = storey;
  select(/^(\d+|axes|wall_types)(\/|$)/.test(origin) ? origin : "");
}

function drop(origin) {
  edit((building) => commands.remove(building, origin));
  select("");
}

function addStorey(copies) {
  let name = state.storey;
  edit((building) => (name = commands.addStorey(building, copies)));
  state.storey = name;
  select("");
}

async function trace(fields) {
  const answer = await post(`underlay/?storey=${state.storey}`, fields).then((response) => response.json()).catch(() => ({ said: words.refused }));
  say(answer.said, { error: true });
  if (answer.said) return;
  await refresh();
  changed("traced");
  if (fields.file) setTool("scale");
}

const ACTIONS = {
  copy: () => addStorey(true),
  above: () => addStorey(false),
  drop: () => state.storey && drop(state.storey),
  mirrorX: () => edit((building) => commands.mirror(building, 0)),
  mirrorY: () => edit((building) => commands.mirror(building, 1)),
  trace: () => byId("traced").click(),
  scale: () => setTool("scale"),
  untrace: () => confirm(words.untrace) && trace({}),
  type() {
    const name = freeName(state.building.wall_types, (index) => String.fromCharCode(65 + (index % 26)).repeat(1 + index / 26));
    edit((building) => ((building.wall_types ??= {})[name] = usual.wall_type));
    select(`wall_types/${name}`);
  },
};

byId("drawing").addEventListener("click", ({ target }) => {
  const data = target.closest("button")?.dataset ?? {};
  if (data.tool) setTool(data.tool);
  else if (data.do) ACTIONS[data.do]();
  else if (data.drop) drop(data.drop);
  else if (data.mark) select(state.selected, data.mark);
  else if ("origin" in data) goTo(data.origin);
  else if (data.zoom) Number(data.zoom) ? zoom(Number(data.zoom)) : state.view === "model" ? model?.fitModel() : fit();
  else if (target.id === "delete") drop(state.selected);
  if (data.view) Object.assign(state, { view: data.view, storey: data.view === "model" ? storeyNames().at(-1) ?? "" : state.storey });
  if ("storey" in data) Object.assign(state, { storey: data.storey, selected: "", mark: "" });
  if (data.view || data.storey === "") setTool("select");
  if ("storey" in data) setTool(state.tool), changed("selection");
  if (data.do) byId("actions").open = false;
  if (data.tool) canvas.focus();
  redraw();
});

byId("traced")?.addEventListener("change", ({ target }) => {
  if (target.files[0]) trace({ file: target.files[0] }).then(() => (target.value = ""));
});

for (const name of ["undo", "redo"]) {
  byId(name)?.addEventListener("click", (event) => {
    event.preventDefault();
    step(name);
  });
}

document.addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (event.target.closest("input, select, textarea") || event.altKey) return;
  if (event.ctrlKey || event.metaKey) {
    if (key !== "z" && key !== "y") return;
    event.preventDefault();
    return step(key === "y" || event.shiftKey ? "redo" : "undo");
  }
  const tool = document.querySelector(`#tools [data-key="${CSS.escape(event.key.toUpperCase())}"]`)?.dataset.tool;
  if (key === "escape") preview.points.length ? setTool(state.tool) : state.tool === "select" ? select("") : setTool("select");
  else if ((key === "delete" || key === "backspace") && state.selected.includes("/") && !state.mark) drop(state.selected);
  else if (/^[\d.,]$/.test(key)) typeLength();
  else if (tool) setTool(tool);
});

// What a colleague draws appears by itself.
setInterval(() => document.hidden || preview.building || refresh(), 8000);
addEventListener("hashchange", () => goTo(decodeURIComponent(location.hash.slice(1))));
new ResizeObserver(showView).observe(byId("stage"));
fit();
goTo(decodeURIComponent(location.hash.slice(1)));
if (editable && !Object.values(state.building.storeys ?? {}).some((storey) => storey.walls || storey.posts) && state.storey) setTool("wall");
judge();
