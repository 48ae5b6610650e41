// What the pointer does on the plan, with each tool.

import { camera, canvas, extent, preview, redraw, toPlan, toScreen, zoom } from "./canvas.js";
import * as commands from "./commands.js";
import { AXES, addAxis, axesOf, isInside, lengthOf, metres, project, rounded, textsOf, thingAt, thingsOf } from "./points.js";
import { byId, changed, decimal, edit, editable, post, refresh, say, state, storeyNames, words } from "./state.js";

const REACH = 9; // pixels, within which a point snaps
const SHAPES = { floor: "outline", hole: "box", roof: "box" };
const LINES = { wall: "walls", beam: "beams", brace: "braces" };
const typed = byId("typed");

export function select(origin, mark = "") {
  Object.assign(state, { selected: origin, mark });
  changed("selection");
}

export function setTool(tool) {
  state.tool = tool;
  Object.assign(preview, { points: [], cursor: null, shape: SHAPES[tool] ?? "" });
  typed.hidden = true;
  if (tool !== "select") Object.assign(state, { view: "plan", storey: state.storey || storeyNames()[0] });
  changed();
}

// To an axis or to what is drawn on this storey or the one below, and else to 10 or 5 cm.
function snapped(point, except = "") {
  const names = storeyNames();
  const things = [state.storey, names[names.indexOf(state.storey) - 1]].flatMap((storey) => [...thingsOf(state.building, storey)]);
  return point.map((at, axis) => {
    const drawn = except.startsWith("axes") ? [] : things.filter(({ origin }) => origin !== except).flatMap(({ points }) => points.map((each) => each[axis]));
    const places = [...(except.startsWith("axes") ? [] : axesOf(state.building, axis).map(([, place]) => place)), ...drawn, ...preview.points.map((each) => each[axis])];
    const [nearest] = places.sort((a, b) => Math.abs(a - at) - Math.abs(b - at));
    return Math.abs(nearest - at) * camera.scale < REACH ? nearest : rounded(at, camera.scale > 0.09 ? 50 : 100);
  });
}

// A line goes on from its last point along x or along y.
function aimed(raw) {
  if (state.tool === "scale") return raw;
  const [point, last] = [snapped(raw), preview.points.at(-1)];
  if (!last || preview.shape === "box") return point;
  return Math.abs(raw[0] - last[0]) > Math.abs(raw[1] - last[1]) ? [point[0], last[1]] : [last[0], point[1]];
}

function drawAndSelect(draw) {
  let origin = "";
  edit((building) => (origin = draw(building)));
  if (origin) select(origin);
  return origin;
}

const isSame = (a, b) => a && b && a[0] === b[0] && a[1] === b[1];

function closeOutline(points) {
  // The last side may need a corner of its own, and a point on a straight side is none.
  const [first, last] = [points[0], points.at(-1)];
  const all = first[0] === last[0] || first[1] === last[1] ? points : [...points, points.at(-2)[0] === last[0] ? [first[0], last[1]] : [last[0], first[1]]];
  const corners = all.filter((point, index) => ![0, 1].some((axis) => all.at(index - 1)[axis] === point[axis] && all[(index + 1) % all.length][axis] === point[axis]));
  preview.points = [];
  if (corners.length > 3) drawAndSelect((building) => commands.addFloor(building, corners));
}

function place(point, raw = point) {
  const { tool } = state;
  const [first, last] = [preview.points[0], preview.points.at(-1)];
  const things = [...thingsOf(state.building, state.storey)];
  if (tool === "door" || tool === "window") {
    const distance = ({ points }) => project(points, raw).distance;
    const [wall] = things.filter(({ sort }) => sort === "walls").sort((a, b) => distance(a) - distance(b));
    if (wall && distance(wall) * camera.scale < 2 * REACH) drawAndSelect((building) => commands.addOpening(building, wall, raw, tool === "door"));
    else say(words.noWall);
  } else if (tool === "post") {
    drawAndSelect((building) => commands.add(building, "posts", { at: textsOf(building, point) }));
  } else if (tool === "axis") {
    const [low, high] = extent() ?? [point, point];
    const outside = [0, 1].map((axis) => Math.max(low[axis] - raw[axis], raw[axis] - high[axis]));
    const axis = outside[0] > outside[1] ? 1 : 0;
    if (!axesOf(state.building, axis).some(([, at]) => at === point[axis])) edit((building) => addAxis(building, axis, point[axis]));
  } else if (tool === "floor" && !last) {
    const isOnALine = things.some(({ thing, points }) => thing.ends && project(points, point).distance < 1);
    const room = !isOnALine && (state.drawing.enclosures[state.storey] ?? []).find((outline) => isInside(outline, raw));
    if (room) drawAndSelect((building) => commands.addFloor(building, room));
    else preview.points = [point];
  } else if (!last) {
    preview.points = [point];
  } else if (tool === "floor") {
    if (isSame(point, last) || isSame(snapped(raw), first)) closeOutline(preview.points);
    else preview.points.push(point);
  } else if (isSame(point, last)) {
    preview.points = [];
  } else if (tool === "scale") {
    askLength(toScreen(point), "", (length) => scalePicture(last, point, length));
  } else if (tool in LINES) {
    drawAndSelect((building) => commands.addLine(building, LINES[tool], [last, point], byId("wall-type").value));
    preview.points = tool === "wall" && !isSame(point, first) ? [...preview.points, point] : [];
  } else {
    preview.points = [];
    if (!drawAndSelect((building) => (tool === "roof" ? commands.addRoof : commands.addHole)(building, [last, point]))) say(words.noFloor);
  }
  redraw();
}

async function scalePicture(from, to, length) {
  const traced = state.drawing.underlays[state.storey];
  const times = length / Math.hypot(to[0] - from[0], to[1] - from[1]);
  setTool("select");
  if (!traced) return;
  const sizes = { x: (traced.x - from[0]) * times, y: (traced.y - from[1]) * times, width: traced.width * times, height: traced.height * times };
  await post(`underlay/place/?storey=${state.storey}`, sizes);
  await refresh();
  changed("traced");
}

function askLength([x, y], first, use) {
  Object.assign(typed, { hidden: false, value: first });
  Object.assign(typed.style, { left: `${Math.min(x + 12, canvas.clientWidth - 100)}px`, top: `${Math.max(y - 12, 2)}px` });
  typed.focus();
  typed.onblur = () => (typed.hidden = true);
  typed.onkeydown = (event) => {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    const length = lengthOf(typed.value);
    event.stopPropagation();
    if (event.key === "Enter" && !(length > 0)) return say(words.noLength, { error: true });
    canvas.focus();
    if (event.key === "Enter") use(length);
  };
}

// A digit that is typed while a line is being drawn starts its length.
export function typeLength() {
  const [last, cursor] = [preview.points.at(-1), preview.cursor];
  if (!last || !cursor || preview.shape === "box" || isSame(last, cursor)) return;
  const { unit } = project([last, cursor], cursor);
  askLength(toScreen(cursor), "", (length) => place([last[0] + unit[0] * length, last[1] + unit[1] * length]));
}

// The axes beyond it keep their distances.
function editDimension(key, spot) {
  const [axis, index] = key.split(" ").map(Number);
  const listed = axesOf(state.building, axis);
  const old = listed[index][1] - listed[index - 1][1];
  askLength(spot, decimal(old / 1000, 2), (length) => {
    edit((building) => listed.slice(index).forEach(([name, at]) => (building.axes[AXES[axis]][name] = metres(at + length - old))), listed[index][0]);
  });
  typed.select();
}

function dragged(building, { origin, handle }, raw) {
  const [point, path] = [snapped(raw, origin), origin.split("/")];
  const own = [...thingsOf(building, state.storey)].find((each) => each.origin === path.slice(0, 3).join("/"));
  const thing = thingAt(building, origin);
  if (path[0] === "axes") {
    building.axes[path[1]][path[2]] = metres(point[AXES.indexOf(path[1])]);
  } else if (!own || !thing) {
    return;
  } else if (path[3] === "openings") {
    const [{ along, length }, width] = [project(own.points, raw), lengthOf(thing.width)];
    thing.at = metres(Math.max(0, Math.min(rounded(along - width / 2), length - width)));
  } else if (handle !== undefined && thing.ends) {
    const axis = own.points[0][0] === own.points[1][0] ? 1 : 0;
    commands.moveEnd(building, own, handle, axis, textsOf(building, point)[axis]);
  } else if (handle !== undefined) {
    commands.moveCorner(building, thing.outline ?? thing, handle, point);
  } else if (thing.ends) {
    commands.moveLine(building, origin, point);
  } else {
    thing.at = textsOf(building, point);
  }
}

const pointers = new Map();
let press = null;

function spotOf(event) {
  const box = canvas.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

canvas.addEventListener("pointerdown", (event) => {
  const found = (name) => event.target.closest(`[data-${name}]`)?.dataset[name];
  pointers.set(event.pointerId, spotOf(event));
  canvas.setPointerCapture(event.pointerId);
  const handle = found("handle") && Number(found("handle"));
  const origin = handle === undefined ? found("origin") : state.selected;
  const isMovable = origin?.includes("/") && (handle !== undefined || !/\/(floors|roofs)\//.test(origin));
  const drags = editable && state.tool === "select" && !event.button && isMovable;
  press = pointers.size > 1 ? { moved: true } : { spot: spotOf(event), origin, handle, drags, mark: found("mark"), dimension: found("dimension"), button: event.button };
});

canvas.addEventListener("pointermove", (event) => {
  const [spot, before] = [spotOf(event), pointers.get(event.pointerId)];
  if (before) pointers.set(event.pointerId, spot);
  if (before && pointers.size === 2) {
    const other = [...pointers.values()].find((each) => each !== spot);
    const apart = (point) => Math.hypot(point[0] - other[0], point[1] - other[1]) || 1;
    zoom(apart(spot) / apart(before), other);
  } else if (press && (press.moved ||= Math.hypot(spot[0] - press.spot[0], spot[1] - press.spot[1]) > 5)) {
    if (press.drags) dragged((preview.building = structuredClone(state.building)), press, toPlan(spot));
    else if (before) Object.assign(camera, { x: camera.x + spot[0] - before[0], y: camera.y + spot[1] - before[1] });
  } else if (state.tool === "select") {
    return;
  } else {
    preview.cursor = aimed(toPlan(spot));
  }
  redraw();
});

function release(event) {
  const [done, raw] = [press, toPlan(spotOf(event))];
  pointers.delete(event.pointerId);
  [press, preview.building] = [null, null];
  if (!done || event.type === "pointercancel") return redraw();
  if (done.moved) {
    if (done.drags) edit((building) => dragged(building, done, raw), done.origin.startsWith("axes") ? done.origin.split("/")[2] : "");
    if (done.drags) changed("replaced");
  } else if (done.button) {
    preview.points = [];
  } else if (state.tool !== "select") {
    place((preview.cursor = aimed(raw)), raw);
  } else if (done.dimension && editable) {
    editDimension(done.dimension, done.spot);
  } else {
    select(done.origin ?? "", done.mark ?? "");
  }
  redraw();
}

canvas.addEventListener("pointerup", release);
canvas.addEventListener("pointercancel", release);
canvas.addEventListener("contextmenu", (event) => event.preventDefault());
canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  zoom(Math.exp(-event.deltaY / 600), spotOf(event));
  redraw();
}, { passive: false });
