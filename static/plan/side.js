// The side of the plan: its faults, the form of what is selected, and what was derived from it.

import { ratioText } from "./canvas.js";
import { lengthOf, metres, thingAt } from "./points.js";
import { watch } from "./properties.js";
import { address, byId, current, decimal, edit, editable, escaped, refresh, say, state, words } from "./state.js";

const panel = byId("panel");

function groupRow([mark, group], before = "") {
  const [name, sign] = !group.passed ? ["fail", "✗"] : group.open ? ["open", "△"] : ["pass", "✓"];
  return `<button class="made" data-mark="${escaped(mark)}"><b>${escaped(mark)}</b><span>${before && `${escaped(before)} → `}${escaped(group.size)}</span>
    <span class="mark ${name}">${sign} ${ratioText(group.ratio)}</span><small>${escaped(group.description)}</small></button>`;
}

const link = (origin, label) => `<button data-origin="${escaped(origin)}">${escaped(label)}</button>`;

function ofTheHouse(groups) {
  const failing = groups.filter(([, group]) => !group.passed);
  const types = Object.keys(state.building.wall_types ?? {}).map((name) => link(`wall_types/${name}`, name));
  const overrides = Object.keys(state.building.overrides ?? {}).map((mark) => {
    const isGone = current()?.groups && !current().groups[mark];
    return `<p>${escaped(mark)}${isGone ? ` · <b>${words.gone}</b>` : ""} ${editable ? `<button class="plain" data-drop="overrides/${escaped(mark)}">${words.remove}</button>` : ""}</p>`;
  });
  return [
    failing.length ? `<h3>${words.fails}</h3>${failing.map((each) => groupRow(each)).join("")}` : "",
    `<h3>${words.types}</h3><div class="buttons">${types.join("")}${editable ? `<button data-do="type">+ ${words.add}</button>` : ""}</div>`,
    state.storey ? `<h3>${words.storey}</h3>${link(state.storey, `${words.storey} ${state.storey}`)}` : "",
    overrides.length ? `<h3>${words.overrides}</h3>${overrides.join("")}` : "",
  ].join("");
}

export function showMade() {
  const verdicts = current();
  const faults = (verdicts ?? state.drawing).faults ?? state.drawing.faults;
  byId("faults").innerHTML = faults.slice(0, 6).map(({ origin, name, text }) =>
    `<li><button data-origin="${escaped(origin)}"><b>${escaped(name)}</b> ${escaped(text)}</button></li>`).join("");
  if (!byId("made")) return;
  const [groups, thing] = [Object.entries(verdicts?.groups ?? {}), state.selected.split("/").slice(0, 3).join("/")];
  const marks = new Set(verdicts?.pieces?.filter(({ origin }) => origin === thing).map(({ mark }) => mark));
  const own = groups.filter(([mark, group]) => marks.has(mark) || group.origin === thing);
  byId("made").innerHTML = state.selected ? own.map((each) => groupRow(each)).join("") : ofTheHouse(groups);
}

export function showResized() {
  const { groups } = current() ?? {};
  if (groups) panel.innerHTML = `<h2>${words.changed.replace("{count}", state.resized.length)}</h2>${state.resized.map(([mark, before]) => groupRow([mark, groups[mark]], before)).join("")}`;
}

function showAxis(origin) {
  const [, direction, name] = origin.split("/");
  const at = decimal(lengthOf(thingAt(state.building, origin)) / 1000, 2);
  panel.innerHTML = `<h2>${words.axis} ${escaped(name)}</h2><label>${direction} (m) <input value="${at}"${editable ? "" : " disabled"}></label>`;
  panel.querySelector("input").onchange = ({ target }) => {
    const length = lengthOf(target.value);
    if (Number.isFinite(length)) edit((building) => (building.axes[direction][name] = metres(length)), name);
    else say(words.noLength, { error: true });
  };
}

let asked = 0;

export async function showSelection() {
  const [turn, { mark }] = [++asked, state];
  if (state.selected && thingAt(state.building, state.selected) === undefined) state.selected = "";
  const origin = state.selected.replace(/\/holes\/.*/, "");
  if (byId("delete")) byId("delete").hidden = Boolean(mark) || !state.selected.includes("/");
  if (!mark && origin.startsWith("axes/")) return showAxis(origin);
  const group = current()?.groups?.[mark];
  const response = await fetch(group ? `${group.url}?part` : address(`form/?origin=${encodeURIComponent(origin)}`)).catch(() => null);
  const html = response?.ok ? await response.text() : "";
  if (turn !== asked) return;
  panel.innerHTML = html;
  const form = panel.querySelector("form.properties");
  if (form) {
    watch(form, (answer) => {
      if (answer.overtaken) say(answer.said, { error: true });
      if (answer.saved) refresh();
      if (answer.overtaken || answer.outdated) refresh().then(showSelection);
    });
  }
  showMade();
}
