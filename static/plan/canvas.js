// Draws the plan as SVG, in the screen's own pixels so that lines and letters keep their size.

import { AXES, axesOf, boundsOf, lengthOf, pointOf, project, thingsOf } from "./points.js";
import { address, byId, current, decimal, escaped, state, storeyNames } from "./state.js";

export const canvas = byId("canvas");
export const camera = { x: 0, y: 0, scale: 0.05 }; // the pixel of the origin, and pixels for a mm
export const preview = { building: null, points: [], cursor: null, shape: "" };

export const toScreen = ([x, y]) => [camera.x + x * camera.scale, camera.y - y * camera.scale];
export const toPlan = ([x, y]) => [(x - camera.x) / camera.scale, (camera.y - y) / camera.scale];

const pair = (point) => toScreen(point).map((value) => value.toFixed(1));
const pixels = (length, least) => Math.max(length * camera.scale, least).toFixed(1);
const path = (points, closed = true) => `M${points.map(pair).join("L")}${closed ? "Z" : ""}`;
const middle = (points) => [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
const shownStorey = () => state.storey || storeyNames()[0];

function line([a, b], name, width) {
  const [[x1, y1], [x2, y2]] = [pair(a), pair(b)];
  return `<line x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}" class="${name}"${width ? ` stroke-width="${width}"` : ""}/>`;
}

function square(point, name, side) {
  const [x, y] = toScreen(point);
  return `<rect x="${x - side / 2}" y="${y - side / 2}" width="${side}" height="${side}" class="${name}"/>`;
}

const text = ([x, y], words, name = "", turned = false) =>
  `<text x="${x}" y="${y}" class="${name}"${turned ? ` transform="rotate(-90 ${x} ${y})"` : ""}>${escaped(words)}</text>`;

const group = (origin, inner) =>
  `<g data-origin="${escaped(origin)}"${origin === state.selected && !state.mark ? ' class="selected"' : ""}>${inner}</g>`;

const marked = (mark, inner) => `<g data-mark="${escaped(mark)}"${mark === state.mark ? ' class="selected"' : ""}>${inner}</g>`;

export function verdictClass(ratio, passed = ratio <= 1) {
  return !passed ? "bad" : ratio > 0.85 ? "tight" : "ok";
}

// A ratio above 1 never reads as 1.00.
export const ratioText = (ratio) => (ratio == null ? "" : decimal(ratio > 1 ? Math.max(ratio, 1.01) : ratio, 2));

export function extent(building = state.building) {
  const points = storeyNames(building).flatMap((storey) => [...thingsOf(building, storey)].flatMap((each) => each.points));
  const [xs, ys] = [0, 1].map((axis) => axesOf(building, axis).map(([, at]) => at));
  points.push(...xs.map((x) => [x, ys[0] ?? 0]), ...ys.map((y) => [xs[0] ?? 0, y]));
  return points.length ? boundsOf(points) : null;
}

export function fit() {
  const traced = state.drawing.underlays[shownStorey()];
  const [low, high] = extent() ?? (traced ? [[traced.x, traced.y], [traced.x + traced.width, traced.y + traced.height]] : [[0, 0], [13000, 11000]]);
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  camera.scale = Math.max(0.002, Math.min((width - 170) / (high[0] - low[0] + 1500), (height - 130) / (high[1] - low[1] + 1500), 0.12));
  camera.x = (width + 50) / 2 - ((low[0] + high[0]) / 2) * camera.scale;
  camera.y = (height + 30) / 2 + ((low[1] + high[1]) / 2) * camera.scale;
}

export function zoom(times, [x, y] = [canvas.clientWidth / 2, canvas.clientHeight / 2]) {
  const scale = Math.min(Math.max(camera.scale * times, 0.002), 1);
  Object.assign(camera, { x: x + ((camera.x - x) * scale) / camera.scale, y: y + ((camera.y - y) * scale) / camera.scale, scale });
}

function* grid() {
  const [low, high] = [toPlan([0, canvas.clientHeight]), toPlan([canvas.clientWidth, 0])];
  const step = camera.scale > 0.015 ? 1000 : 10000;
  for (let x = Math.ceil(low[0] / step) * step; x < high[0]; x += step) yield line([[x, low[1]], [x, high[1]]], "grid");
  for (let y = Math.ceil(low[1] / step) * step; y < high[1]; y += step) yield line([[low[0], y], [high[0], y]], "grid");
  const traced = state.drawing.underlays[shownStorey()];
  if (traced) {
    const [x, y] = toScreen([traced.x, traced.y + traced.height]);
    const source = address(`underlay/?storey=${traced.storey}&amp;v=${traced.pk}`);
    yield `<image href="${source}" x="${x}" y="${y}" width="${traced.width * camera.scale}" height="${traced.height * camera.scale}"/>`;
  }
}

// Bubbles and dimensions stand at the top and at the left, and never leave the screen.
function* axes(building) {
  const [low, high] = extent(building) ?? [[0, 0], [0, 0]];
  const edges = [Math.max(toScreen(high)[1] - 800 * camera.scale - 48, 16), Math.max(toScreen(low)[0] - 800 * camera.scale - 48, 16)];
  const far = [toScreen(low)[1] + 800 * camera.scale + 10, toScreen(high)[0] + 800 * camera.scale + 10];
  for (const axis of [0, 1]) {
    const spot = (at, off) => (axis ? [edges[1] + off, toScreen([0, at])[1]] : [toScreen([at, 0])[0], edges[0] + off]);
    const stroke = ([x1, y1], [x2, y2]) => `<line x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}"/>`;
    const listed = axesOf(building, axis);
    for (const [index, [name, at]] of listed.entries()) {
      const [x, y] = spot(at, 0);
      const inner = `${stroke(spot(at, 11), spot(at, far[axis] - edges[axis]))}<circle cx="${x}" cy="${y}" r="11"/>${text([x, y], name)}`;
      yield group(`axes/${AXES[axis]}/${name}`, `<g class="axis">${inner}</g>`);
      if (!index) continue;
      const [from, [cx, cy]] = [listed[index - 1][1], spot((listed[index - 1][1] + at) / 2, 19)];
      const label = (at - from) * camera.scale > 30 ? text([cx, cy], decimal((at - from) / 1000, 2), "", axis) : "";
      yield `<g class="dimension" data-dimension="${axis} ${index}">${stroke(spot(from, 28), spot(at, 28))}${label}<rect x="${cx - 16}" y="${cy - 12}" width="32" height="24"/></g>`;
    }
  }
}

function roofLines({ thing, points }) {
  const [low, high] = boundsOf(points);
  const [along, eaves] = [thing.ridge === "y" ? 1 : 0, lengthOf(thing.eaves ?? "0 m")];
  const corners = [[low[0] - eaves, low[1] - eaves], [high[0] + eaves, low[1] - eaves], [high[0] + eaves, high[1] + eaves], [low[0] - eaves, high[1] + eaves]];
  const shape = thing.shape ?? "gable";
  const inward = shape === "hip" ? (high[1 - along] - low[1 - along]) / 2 : -eaves;
  const top = thing.reversed ? low[1 - along] - eaves : high[1 - along] + eaves;
  const across = shape === "monopitch" ? top : (low[1 - along] + high[1 - along]) / 2;
  const ridge = [low[along] + inward, high[along] - inward].map((at) => (along ? [across, at] : [at, across]));
  const hips = shape === "hip" ? corners.map((corner) => path([corner, ridge[corner[along] > middle(corners)[along] ? 1 : 0]], false)) : [];
  return `<path class="roof" d="${path(corners)}"/>${shape === "flat" ? "" : `<path class="ridge" d="${path(ridge, false)}${hips.join("")}"/>`}`;
}

function* openings({ thing, points, origin }, thickness) {
  const { at, unit } = project(points, points[0]);
  const beside = (point, distance) => [point[0] - unit[1] * distance, point[1] + unit[0] * distance];
  for (const [name, opening] of Object.entries(thing.openings ?? {})) {
    const width = lengthOf(opening.width);
    const ends = [at(lengthOf(opening.at)), at(lengthOf(opening.at) + width)];
    const half = thickness / camera.scale / 2;
    const pane = path([beside(ends[0], half), beside(ends[1], half), beside(ends[1], -half), beside(ends[0], -half)]) + path(ends, false);
    const leaf = `${path([ends[0], beside(ends[0], width)], false)}A${pixels(width, 0)} ${pixels(width, 0)} 0 0 1 ${pair(ends[1])}`;
    const symbol = `<path class="symbol" d="${lengthOf(opening.sill ?? "0 m") ? pane : leaf}"/>`;
    yield group(`${origin}/openings/${name}`, line(ends, "gap", Number(thickness) + 1) + symbol + line(ends, "hit"));
  }
}

function* decks(building, things) {
  for (const each of things.filter(({ sort }) => sort === "floors" || sort === "roofs")) {
    const holes = Object.entries(each.thing.holes ?? {}).map(([name, outline]) => [name, outline.map((texts) => pointOf(building, texts))])
      .filter(([, points]) => points.flat().every(Number.isFinite));
    const floor = `<path class="floor" d="${[each.points, ...holes.map(([, points]) => points)].map((points) => path(points)).join("")}"/>`;
    yield group(each.origin, each.sort === "roofs" ? roofLines(each) : floor);
    for (const [name, points] of holes) {
      const cross = points.length === 4 ? path([points[0], points[2]], false) + path([points[1], points[3]], false) : "";
      yield group(`${each.origin}/holes/${name}`, `<path class="hole" d="${path(points)}${cross}"/>`);
    }
  }
}

function* standing(building, things) {
  const thickness = pixels(110, 4);
  for (const each of things.filter(({ sort }) => sort === "walls")) {
    const type = building.wall_types?.[each.thing.type] ?? Object.values(building.wall_types ?? {})[0] ?? {};
    const name = type.bearing === false ? "wall partition" : type.construction ? "wall" : "wall plain";
    yield group(each.origin, line(each.points, name, thickness) + line(each.points, "hit"));
  }
  for (const each of things) {
    if (each.sort === "walls") yield* openings(each, thickness);
    if (each.sort === "beams") yield group(each.origin, line(each.points, "beam", pixels(90, 3)) + line(each.points, "hit"));
  }
  for (const { sort, origin, points } of things) {
    if (sort === "posts") yield group(origin, square(points[0], "post", Number(pixels(190, 9))));
    if (sort !== "braces") continue;
    const { at, length, unit } = project(points, points[0]);
    const off = (distance, side) => [at(distance)[0] - unit[1] * side, at(distance)[1] + unit[0] * side];
    const cross = path([off(200, 130), off(length - 200, 330)], false) + path([off(200, 330), off(length - 200, 130)], false);
    yield group(origin, `<path class="brace" d="${cross}"/><path class="hit" d="${cross}"/>`);
  }
}

// Labels are set where they cover no other.
function labeller() {
  const taken = [];
  return (spots, words, name, turned) => {
    const size = turned ? [13, words.length * 6.2] : [words.length * 6.2, 13];
    const spot = spots.map(toScreen).find(([x, y]) => taken.every(([ox, oy, w, h]) => Math.abs(x - ox) > (w + size[0]) / 2 || Math.abs(y - oy) > (h + size[1]) / 2));
    if (!spot) return "";
    taken.push([...spot, ...size]);
    const plate = `<rect class="plate" x="${spot[0] - size[0] / 2}" y="${spot[1] - size[1] / 2}" width="${size[0]}" height="${size[1]}"/>`;
    return plate + text(spot, words, name, turned);
  };
}

const spotsOn = (points) => [0.5, 0.3, 0.7].map((share) => points[0].map((at, axis) => at + share * (points.at(-1)[axis] - at)));

function* framing() {
  const verdicts = preview.building ? null : current();
  const isShown = state.view === "framing";
  const pieces = preview.building ? [] : (verdicts?.pieces ?? state.drawing.pieces).filter(({ storey }) => storey === state.storey);
  for (const { at, mark, ratio } of isShown && verdicts ? verdicts.bracings.filter(({ storey }) => storey === state.storey) : []) {
    if (mark) yield marked(mark, line(at, `piece shear ${verdictClass(ratio)}`, pixels(300, 10)));
  }
  for (const piece of pieces) {
    const fails = verdicts && piece.mark && !piece.passed;
    const name = `piece ${isShown && verdicts && piece.mark ? verdictClass(piece.ratio, piece.passed) : fails ? "bad" : ""}`;
    const width = ["beam", "hip", "ridge", "lintel", "trimmer"].includes(piece.role) ? 3.5 : 1.5;
    if (isShown && piece.at.length === 1) yield marked(piece.mark, square(piece.at[0], name, Number(pixels(piece.role === "stud" ? 70 : 150, 3))));
    else if (isShown) yield marked(piece.mark, line(piece.at, name, width) + line(piece.at, "hit"));
    else if (piece.at.length > 1 && (fails || piece.role !== "lintel")) yield line(piece.at, `${name} faint`, fails ? 3 : 1);
  }
  if (!isShown || !verdicts) return;
  const label = labeller();
  const spanning = pieces.filter((piece) => piece.mark && (piece.at.length > 1 || piece.role === "post"));
  const beside = (role, turned) => (spot) => (role === "lintel" ? [spot[0] - (turned * 14) / camera.scale, spot[1] - (!turned * 14) / camera.scale] : spot);
  for (const [mark, own] of Map.groupBy(spanning, (piece) => piece.mark)) {
    const { size, ratio, passed } = verdicts.groups[mark] ?? {};
    const ordered = [...own.slice(own.length >> 1), ...own.slice(0, own.length >> 1)];
    const turned = own[0].at.length > 1 && Math.abs(own[0].at[0][0] - own[0].at[1][0]) < 1;
    const spots = ordered.filter(({ at }) => at.length === 1 || Math.abs(at[0][0] - at[1][0]) < 1 === turned).flatMap(({ at }) => (at.length > 1 ? spotsOn(at) : [[at[0][0], at[0][1] - 300]]));
    yield label(spots.map(beside(own[0].role, turned)), `${mark} ${size} ${passed ? "✓" : "✗"} ${ratioText(ratio)}`, passed ? "" : "bad", turned);
  }
}

function* ground() {
  const verdicts = current();
  const label = labeller();
  for (const { mark, x, y } of verdicts?.footings ?? []) {
    const { ratio, passed } = verdicts.groups[mark] ?? {};
    yield marked(mark, `<path class="piece footing ${verdictClass(ratio, passed)}" d="${path([[x[0], y[0]], [x[1], y[0]], [x[1], y[1]], [x[0], y[1]]])}"/>`);
  }
  for (const { mark, x, y } of state.view === "loads" ? [] : verdicts?.footings ?? []) {
    const { size, ratio, passed } = verdicts.groups[mark] ?? {};
    const turned = y[1] - y[0] > 1.5 * (x[1] - x[0]);
    const ends = turned ? [[(x[0] + x[1]) / 2, y[0]], [(x[0] + x[1]) / 2, y[1]]] : [[x[0], (y[0] + y[1]) / 2], [x[1], (y[0] + y[1]) / 2]];
    yield label(spotsOn(ends), `${mark} ${size} ${passed ? "✓" : "✗"} ${ratioText(ratio)}`, passed ? "" : "bad", turned);
  }
}

// Each tag takes the first free side of its point. One with no room shows as a dot until she zooms in.
function* loadTags() {
  const taken = [];
  for (const { at, lines } of (current()?.loads ?? []).filter(({ storey, lines }) => storey === state.storey && lines.length)) {
    const [x, y] = toScreen(at);
    const [width, height] = [8 + 6.4 * Math.max(...lines.map((each) => each.length)), 4 + 13 * lines.length];
    const corners = [[6, 6], [6, -6 - height], [-6 - width, 6], [-6 - width, -6 - height]].map(([dx, dy]) => [x + dx, y + dy]);
    const free = corners.find(([left, top]) => taken.every(([l, t, r, b]) => left > r || left + width < l || top > b || top + height < t));
    yield `<circle class="load" cx="${x}" cy="${y}" r="4"><title>${escaped(lines.join("\n"))}</title></circle>`;
    if (!free) continue;
    taken.push([...free, free[0] + width, free[1] + height]);
    yield `<rect class="load" x="${free[0]}" y="${free[1]}" width="${width}" height="${height}" rx="3"/>`;
    yield* lines.map((words, index) => text([free[0] + width / 2, free[1] + 8.5 + 13 * index], words));
  }
}

function* remarks(building, things) {
  if (state.view === "loads") yield* loadTags();
  for (const { origin, points } of things.filter(({ origin }) => state.drawing.commented.some((each) => `${each}/`.startsWith(`${origin}/`)))) {
    const [x, y] = toScreen(middle(points));
    yield group(origin, `<path class="said" d="M${x + 6} ${y - 22}h16v11h-9l-5 5v-5h-2z"/>`);
  }
  for (const { origin, at, text: said } of (current() ?? state.drawing).faults ?? []) {
    if (!at || origin.split("/")[0] !== state.storey || preview.building) continue;
    const [x, y] = toScreen(at);
    yield group(origin, `<g class="fault"><title>${escaped(said)}</title><circle cx="${x}" cy="${y}" r="10"/>${text([x, y], "!")}</g>`);
  }
  const [floor, hole] = state.selected.split("/holes/");
  const chosen = !state.mark && state.tool === "select" && things.find(({ origin, sort }) => origin === floor && sort !== "posts");
  const points = chosen ? (hole ? chosen.thing.holes?.[hole]?.map((texts) => pointOf(building, texts)) : chosen.points) : [];
  for (const [index, point] of (points ?? []).entries()) yield `<g data-handle="${index}">${square(point, "handle", 10)}</g>`;
  if (chosen && chosen.thing.ends) yield lengthLabel(chosen.points);
}

function lengthLabel(points) {
  const [x, y] = toScreen(middle(points));
  const isUpright = points[0][0] === points[1][0];
  return text(isUpright ? [x + 30, y] : [x, y - 15], `${decimal(project(points, points[0]).length / 1000, 2)} m`);
}

function* ghost() {
  const { points, cursor, shape } = preview;
  if (!cursor) return;
  const last = points.at(-1);
  if (last && shape === "box") yield `<path class="ghost" d="${path([last, [cursor[0], last[1]], cursor, [last[0], cursor[1]]])}"/>`;
  else if (last) yield `<path class="ghost" d="${path([...(shape === "outline" ? points : [last]), cursor], false)}"/>`;
  if (last && shape === "box") yield lengthLabel([last, [cursor[0], last[1]]]) + lengthLabel([[cursor[0], last[1]], cursor]);
  else if (last) yield lengthLabel([last, cursor]);
  yield square(cursor, "snap", 9);
}

let isAsked = false;

export function redraw() {
  if (isAsked) return;
  isAsked = true;
  requestAnimationFrame(() => {
    isAsked = false;
    const building = preview.building ?? state.building;
    const things = state.storey ? [...thingsOf(building, state.storey)] : [];
    const under = state.storey ? storeyNames()[storeyNames().indexOf(state.storey) - 1] : storeyNames()[0];
    const below = [...thingsOf(building, under)].filter(({ sort }) => sort === "walls" || sort === "beams");
    const drawn = state.view === "framing" ? [`<g class="faint">`, ...standing(building, things), "</g>", ...framing()] : [...framing(), ...standing(building, things)];
    canvas.dataset.tool = state.tool;
    canvas.innerHTML = [
      ...grid(), ...axes(building), ...(state.view === "framing" ? [] : decks(building, things)),
      ...below.map(({ points }) => line(points, "below", pixels(110, 4))),
      ...(state.storey ? drawn : ground()), ...remarks(building, things), ...ghost(),
    ].join("");
  });
}
