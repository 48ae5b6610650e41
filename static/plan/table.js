// All that is drawn on a storey as a table, for the keyboard.

import * as commands from "./commands.js";
import { AXES, SORTS, addAxis, axesOf, freeName, holderOf, lengthOf, metres, rectangle, textsOf } from "./points.js";
import { byId, edit, editable, escaped, say, state, words } from "./state.js";

const table = byId("table");

const cell = (path, value, label) =>
  `<input data-path="${escaped(JSON.stringify(path))}" value="${escaped(value ?? "")}" aria-label="${escaped(label)}"${editable ? "" : " disabled"}>`;

const point = (path, texts, label) =>
  `<span>${texts.map((text, axis) => `<label>${AXES[axis]} ${cell([...path, axis], text, `${label} ${AXES[axis]}`)}</label>`).join("")}</span>`;

function row(origin, name, cells, more = "") {
  const drop = editable ? `<button class="plain" data-drop="${escaped(origin)}">${words.remove}</button>` : "";
  return `<tr><th scope="row">${escaped(name)}</th><td class="outline">${cells}</td>
    <td><button class="plain" data-origin="${escaped(origin)}">${words.properties}</button>${drop}${editable ? more : ""}</td></tr>`;
}

const adds = (what, label) => `<button class="plain" data-new="${escaped(what)}">+ ${label}</button>`;

function* rowsOf(sort) {
  for (const [name, thing] of Object.entries(state.building.storeys[state.storey][sort] ?? {})) {
    const [origin, path] = [`${state.storey}/${sort}/${name}`, ["storeys", state.storey, sort, name]];
    const key = ["ends", "outline"].find((each) => thing[each]);
    const cells = key ? thing[key].map((texts, index) => point([...path, key, index], texts, `${name} ${index + 1}`)) : [point([...path, "at"], thing.at, name)];
    const part = { walls: "openings", floors: "holes" }[sort];
    yield row(origin, name, cells.join(""), part ? adds(`${origin}/${part}`, words[part]) : "");
    for (const [own, opening] of Object.entries(thing.openings ?? {})) {
      const sizes = ["at", "width", "sill", "head"].map((field) =>
        `<label>${words[field]} ${cell([...path, "openings", own, field], opening[field], `${name} ${own} ${words[field]}`)}</label>`);
      yield row(`${origin}/openings/${own}`, `${name} › ${own}`, sizes.join(""));
    }
    for (const [own, outline] of Object.entries(thing.holes ?? {})) {
      yield row(`${origin}/holes/${own}`, `${name} › ${own}`, outline.map((texts, index) => point([...path, "holes", own, index], texts, `${own} ${index + 1}`)).join(""));
    }
  }
}

export function showTable() {
  const focused = table.contains(document.activeElement) && document.activeElement;
  const [key, typing] = [focused?.outerHTML?.match(/data-\w+="[^"]*"/)?.[0], focused?.value !== focused?.defaultValue && focused.value];
  const axes = AXES.flatMap((direction, axis) => axesOf(state.building, axis).map(([name]) =>
    row(`axes/${direction}/${name}`, `${direction} ${name}`, cell(["axes", direction, name], state.building.axes[direction][name], `${words.axis} ${name}`))));
  const section = (title, rows, buttons) => `<h3>${title} ${editable ? buttons : ""}</h3><table>${rows.join("")}</table>`;
  table.innerHTML = section(words.axes, axes, AXES.map((direction) => adds(`axes/${direction}`, direction)).join(""))
    + (state.storey ? SORTS.map((sort) => section(words[sort], [...rowsOf(sort)], adds(`${state.storey}/${sort}`, words.add))).join("") : "");
  const again = key && [...table.querySelectorAll("input, button")].find((each) => each.outerHTML.includes(key));
  if (again) again.focus();
  if (again && typing) again.value = typing;
  else again?.select?.();
}

// A new row lies in the first bay, to be typed over.
function addRow(building, what) {
  const [first, second] = what.split("/");
  const places = [0, 1].map((axis) => axesOf(building, axis).map(([, at]) => at));
  if (first === "axes") return addAxis(building, AXES.indexOf(second), (places[AXES.indexOf(second)].at(-1) ?? -3000) + 3000);
  const corners = [0, 1].map((index) => places.map((each) => each[index] ?? 3000 * index));
  const [thing, part] = holderOf(building, what);
  if (part === "openings") {
    (thing.openings ??= {})[freeName(thing.openings, (index) => `V${index + 1}`)] = { at: "0.3 m", width: "1.2 m", sill: "0.9 m", head: "2.1 m" };
  } else if (part === "holes") {
    const inside = rectangle(corners[0].map((at) => at + 600), corners[0].map((at) => at + 1600));
    (thing.holes ??= {})[freeName(thing.holes, (index) => `H${index + 1}`)] = inside.map((each) => textsOf(building, each));
  } else if (part === "posts") commands.add(building, part, { at: textsOf(building, corners[0]) });
  else if (part === "floors") commands.addFloor(building, rectangle(...corners));
  else if (part === "roofs") commands.addRoof(building, corners);
  else commands.addLine(building, part, [corners[0], [corners[1][0], corners[0][1]]], byId("wall-type").value);
}

table.addEventListener("click", ({ target }) => target.dataset.new && edit((building) => addRow(building, target.dataset.new)));

table.addEventListener("change", ({ target }) => {
  const path = JSON.parse(target.dataset.path);
  const key = path.pop();
  let text = target.value.trim().replace(",", ".");
  if (typeof key === "string") {
    if (!Number.isFinite(lengthOf(text))) return say(words.noLength, { error: true });
    text = metres(lengthOf(text));
  } else if (Number.isFinite(lengthOf(text)) && !Object.hasOwn(state.building.axes?.[AXES[key]] ?? {}, text)) {
    text = metres(lengthOf(text));
  } else if (/[+-]\s*[\d.]+$/.test(text)) {
    text += " m";
  }
  // After the focus has moved on, so that the next cell keeps it.
  setTimeout(() => edit((building) => (path.reduce((holder, step) => holder[step], building)[key] = text), path[0] === "axes" ? key : ""));
});
