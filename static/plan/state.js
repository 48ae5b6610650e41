// The drawing, what the server says of it, and the one way to change it.

export const byId = (id) => document.getElementById(id);
const first = JSON.parse(byId("first").textContent);
const base = byId("drawing").dataset.base;

export const { words, usual } = first;
export const editable = "editable" in byId("drawing").dataset;
export const state = {
  drawing: first.drawing, // as the server last had it
  building: structuredClone(first.drawing.building), // with what is still on its way there
  verdicts: null,
  storey: storeyNames(first.drawing.building)[0] ?? "",
  view: "plan",
  tool: "select",
  selected: "", // an origin
  mark: "",
};

const listeners = [];
export const onChange = (listener) => listeners.push(listener);
export const changed = (what = "") => listeners.forEach((listener) => listener(what));
export const address = (part) => base + part;
export const decimal = (number, digits) => number.toFixed(digits).replace(".", first.mark);
export const escaped = (text) => String(text).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

export function storeyNames(building = state.building) {
  return Object.keys(building.storeys ?? {}).sort((a, b) => a - b);
}

// Sizes and ratios are shown only while they are of the drawing on the screen.
export const current = () => (!waiting.length && state.verdicts?.key === state.drawing.key ? state.verdicts : null);

export function say(text, { error = false, buttons = {} } = {}) {
  const toast = byId("toast");
  toast.replaceChildren(text);
  for (const [label, act] of Object.entries(buttons)) {
    toast.append(" ", Object.assign(document.createElement("button"), { className: "plain", textContent: label, onclick: act }));
  }
  toast.hidden = !text;
  toast.className = error ? "error" : "";
  clearTimeout(say.timer);
  say.timer = setTimeout(() => (toast.hidden = true), error ? 12000 : 8000);
}

export function post(part, fields) {
  const body = new FormData();
  body.set("csrfmiddlewaretoken", document.querySelector("[name=csrfmiddlewaretoken]").value);
  for (const [key, value] of Object.entries(fields)) body.set(key, value);
  return fetch(address(part), { method: "POST", body, redirect: "manual" });
}

const isObject = (value) => value && typeof value === "object" && !Array.isArray(value);

function* differences(before, after, path = []) {
  // A collection that is new is sent thing by thing, since a colleague may be starting it too.
  const isCollection = before === undefined && isObject(after) && path.length % 2 === 1 && Object.keys(after).length;
  if (isCollection || (isObject(before) && isObject(after))) {
    for (const key of Object.keys({ ...before, ...after })) yield* differences(before?.[key], after[key], [...path, key]);
  } else if (JSON.stringify(before) !== JSON.stringify(after)) {
    yield { path, before, after };
  }
}

const waiting = [];
let cause = "";

function showSaving(name) {
  if (byId("saving")) byId("saving").dataset.state = name;
}

async function sendNext() {
  showSaving("pending");
  let response;
  try {
    response = await post("edit/", waiting[0]);
    if (response.status >= 500) throw new Error(response.statusText);
  } catch {
    showSaving("failed");
    say(words.unsent, { error: true });
    setTimeout(sendNext, 3000);
    return;
  }
  const answer = await response.json().catch(() => ({}));
  waiting.shift();
  if (!response.ok) waiting.length = 0; // what followed was drawn on top of it
  if (answer.said || !response.ok) say(answer.said || words.refused, { error: !response.ok });
  if (waiting.length) return sendNext();
  showSaving(answer.key ? "saved" : "failed");
  take(answer.key ? answer : state.drawing);
}

function send(fields) {
  if (waiting.push(fields) === 1) sendNext();
}

// `draw` changes a copy of the building. Only what differs is sent.
export function edit(draw, name = "") {
  if (!editable) return;
  const building = structuredClone(state.building);
  draw(building);
  const changes = [...differences(state.building, building)];
  if (!changes.length) return changed();
  // A point that names an axis is refused if a colleague has moved or renamed that axis since.
  const named = JSON.stringify(changes.map(({ after }) => after));
  for (const [direction, axes] of Object.entries(state.building.axes ?? {})) {
    for (const [axis, at] of Object.entries(axes)) {
      const isNamed = named.includes(`"${axis}"`) || named.includes(`"${axis} `);
      if (isNamed && building.axes?.[direction]?.[axis] === at) changes.push({ path: ["axes", direction, axis], before: at, after: at });
    }
  }
  state.building = building;
  cause = name;
  send({ changes: JSON.stringify(changes) });
  changed();
}

export function step(name) {
  cause = "";
  if (editable) send({ step: name });
}

function take(drawing) {
  const isNew = JSON.stringify(drawing.building) !== JSON.stringify(state.building);
  if (!drawing.building) return location.reload();
  state.drawing = drawing;
  state.building = structuredClone(drawing.building);
  if (state.storey && !state.building.storeys?.[state.storey]) state.storey = storeyNames().at(-1) ?? "";
  changed(isNew ? "replaced" : "saved");
  judge();
}

export async function refresh() {
  const drawing = await fetch(address("drawing/")).then((response) => response.json(), () => null).catch(() => null);
  if (drawing?.key && !waiting.length && JSON.stringify(drawing) !== JSON.stringify(refresh.last)) take((refresh.last = drawing));
}

let isJudging = false;

// One request at a time, so that drawing quickly never queues up checks of old drawings.
export async function judge() {
  if (isJudging || current() || waiting.length) return;
  isJudging = true;
  const asked = state.drawing.key;
  const verdicts = await fetch(address("verdicts/")).then((response) => response.json()).catch(() => null);
  isJudging = false;
  if (!verdicts) return setTimeout(judge, 5000);
  if (verdicts.key === null) verdicts.key = asked;
  if (verdicts.key !== state.drawing.key) return asked === state.drawing.key ? refresh() : judge();
  const before = state.verdicts?.groups;
  state.verdicts = verdicts;
  state.resized = Object.entries(verdicts.groups ?? {})
    .filter(([mark, group]) => before?.[mark] && before[mark].size !== group.size)
    .map(([mark]) => [mark, before[mark].size]);
  changed("verdicts");
  if (state.resized.length || cause) {
    const text = (cause ? words.moved : words.changed).replace("{count}", state.resized.length).replace("{name}", cause);
    say(text, { buttons: { [words.see]: () => changed("resized"), [words.undo]: () => step("undo") } });
  }
  cause = "";
}

addEventListener("beforeunload", (event) => waiting.length && event.preventDefault());
