// What the engineer can do to a building. Each function changes the copy that it is given.

import { AXES, SORTS, addAxis, axesOf, boundsOf, freeName, holderOf, isInside, joined, metres, pairsOf, pointOf, project, rectangle, rounded, split, textsOf, thingsOf } from "./points.js";
import { state, storeyNames, usual } from "./state.js";

const PREFIXES = { walls: "M", posts: "P", beams: "V", braces: "X", floors: "F", roofs: "T" };

export function add(building, sort, thing, storey = state.storey) {
  const things = (building.storeys[storey][sort] ??= {});
  const name = freeName(things, (index) => PREFIXES[sort] + (index + 1));
  things[name] = thing;
  return `${storey}/${sort}/${name}`;
}

export function addLine(building, sort, ends, type) {
  // The walls that carry the house set its axes.
  const makesAxes = sort === "walls" && building.wall_types?.[type]?.bearing !== false;
  for (const [axis, at] of makesAxes ? ends.flatMap((point) => [...point.entries()]) : []) {
    if (!axesOf(building, axis).some(([, each]) => Math.abs(each - at) < 300)) addAxis(building, axis, at);
  }
  const thing = { ends: ends.map((point) => textsOf(building, point)) };
  return add(building, sort, sort === "walls" ? { ...thing, type } : thing);
}

export function addOpening(building, wall, point, isDoor) {
  const width = isDoor ? 900 : 1200;
  const { along, length } = project(wall.points, point);
  const openings = (building.storeys[state.storey].walls[wall.name].openings ??= {});
  const name = freeName(openings, (index) => (isDoor ? "P" : "V") + (index + 1));
  const at = Math.max(0, Math.min(rounded(along - width / 2), length - width));
  openings[name] = { at: metres(at), width: metres(width), sill: isDoor ? "0 m" : "0.9 m", head: "2.1 m" };
  return `${wall.origin}/openings/${name}`;
}

// Joists take the direction in which the walls and beams under them stand closer together.
function joistDirection(building, storey, outline) {
  const bounds = boundsOf(outline);
  const widest = [0, 1].map((axis) => {
    const across = [...thingsOf(building, storey)].filter(({ sort, thing, points }) =>
      (sort === "beams" || (sort === "walls" && building.wall_types?.[thing.type]?.bearing !== false)) && points[0][axis] === points[1][axis]);
    const spans = [0.1, 0.3, 0.5, 0.7, 0.9].flatMap((share) => {
      const at = bounds[0][1 - axis] + share * (bounds[1][1 - axis] - bounds[0][1 - axis]);
      const crossed = across.filter(({ points }) => (points[0][1 - axis] - at) * (points[1][1 - axis] - at) <= 0);
      const places = crossed.map(({ points }) => points[0][axis]).sort((a, b) => a - b);
      return places.length > 1 ? places.slice(1).map((place, index) => place - places[index]) : [Infinity];
    });
    return Math.max(...spans);
  });
  return widest[0] < widest[1] ? "x" : "y";
}

export function addFloor(building, outline, storey = state.storey) {
  const floor = { outline: outline.map((point) => textsOf(building, point)), along: joistDirection(building, storey, outline) };
  return add(building, "floors", { ...floor, spacing: "400 mm", loads: structuredClone(usual.floor) }, storey);
}

export function addHole(building, corners) {
  const middle = [0, 1].map((axis) => (corners[0][axis] + corners[1][axis]) / 2);
  const floor = [...thingsOf(building, state.storey)].find(({ sort, points }) => sort === "floors" && isInside(points, middle));
  if (!floor) return "";
  const holes = (floor.thing.holes ??= {});
  const name = freeName(holes, (index) => `H${index + 1}`);
  holes[name] = rectangle(...corners).map((point) => textsOf(building, point));
  return `${floor.origin}/holes/${name}`;
}

// A roof that touches the side of another runs into it, and is like it.
export function addRoof(building, corners) {
  const [low, high] = boundsOf(corners);
  const others = [...thingsOf(building, state.storey)].filter(({ sort }) => sort === "roofs");
  const main = others.find(({ thing, points }) => {
    const across = thing.ridge === "y" ? 0 : 1;
    const bounds = boundsOf(points);
    return bounds[1][across] === low[across] || bounds[0][across] === high[across];
  });
  const ridge = main ? (main.thing.ridge === "y" ? "x" : "y") : high[0] - low[0] >= high[1] - low[1] ? "x" : "y";
  const like = main?.thing ?? { shape: "gable", pitch: "25 deg", eaves: "0.4 m", framing: "truss", spacing: "800 mm", loads: usual.roof };
  return add(building, "roofs", { ...structuredClone(like), outline: rectangle(low, high).map((point) => textsOf(building, point)), ridge });
}

export function remove(building, origin) {
  const [holder, key] = holderOf(building, origin);
  if (holder) delete holder[key];
}

// With `copies`, it has this storey's walls. The roofs move up, and a floor takes their place.
export function addStorey(building, copies) {
  const names = storeyNames(building);
  const name = String(Number(names.at(-1) ?? 0) + 1);
  const [own, top] = [building.storeys?.[state.storey], building.storeys?.[names.at(-1)]];
  const storey = ((building.storeys ??= {})[name] = { height: own?.height ?? "2.7 m" });
  if (!copies || !own) return name;
  for (const sort of SORTS.slice(0, 4)) if (own[sort]) storey[sort] = structuredClone(own[sort]);
  if (top.roofs) storey.roofs = top.roofs;
  delete top.roofs;
  if (!Object.keys(top.floors ?? {}).length) {
    if (own !== top && own.floors) top.floors = structuredClone(own.floors);
    else for (const outline of state.drawing.enclosures[names.at(-1)] ?? []) addFloor(building, outline, names.at(-1));
  }
  return name;
}

export function mirror(building, axis) {
  const things = storeyNames(building).flatMap((storey) => [...thingsOf(building, storey)]);
  if (!things.length) return;
  const bounds = boundsOf(things.flatMap(({ points }) => points));
  const sum = bounds[0][axis] + bounds[1][axis];
  for (const { thing } of things.filter(({ thing }) => thing.shape === "monopitch" && (thing.ridge ?? "x") !== AXES[axis])) {
    thing.reversed = !thing.reversed;
  }
  for (const texts of pairsOf(building)) {
    const [name, offset] = split(building, axis, texts[axis]);
    if (Number.isFinite(offset)) texts[axis] = name ? joined(name, -offset) : metres(sum - offset);
  }
  for (const [name, at] of axesOf(building, axis)) building.axes[AXES[axis]][name] = metres(sum - at);
}

// Moves one corner of an outline, and its two neighbours so that the sides stay square.
export function moveCorner(building, outline, index, point) {
  const [old, texts] = [pointOf(building, outline[index]), textsOf(building, point)];
  for (const beside of [outline.at(index - 1), outline[(index + 1) % outline.length]]) {
    const axis = pointOf(building, beside)[0] === old[0] ? 0 : 1;
    beside[axis] = texts[axis];
  }
  outline[index] = texts;
}

// Moves a wall or a beam sideways. What ends or stands on it stays on it, and so does an edge of a deck.
export function moveLine(building, origin, point) {
  const things = [...thingsOf(building, state.storey)];
  const { thing, points } = things.find((each) => each.origin === origin);
  const across = points[0][0] === points[1][0] ? 0 : 1;
  const text = textsOf(building, point)[across];
  for (const other of things.filter((each) => each.thing.ends && each.points[0][across] !== each.points[1][across])) {
    other.points.forEach((end, index) => project(points, end).distance < 1 && moveEnd(building, other, index, across, text));
  }
  const isOnIt = (point) => project(points, point).distance < 1;
  for (const other of things) {
    if (other.sort === "posts" && isOnIt(other.points[0])) other.thing.at[across] = text;
    const corners = other.thing.outline ? other.points : [];
    const isAnEdge = (index, step) => isOnIt(corners[index]) && isOnIt(corners.at((index + step) % corners.length));
    corners.forEach((_, index) => (isAnEdge(index, 1) || isAnEdge(index, -1)) && (other.thing.outline[index][across] = text));
  }
  for (const texts of thing.ends) texts[across] = text;
}

// Its openings stay where they are.
export function moveEnd(building, { thing, points }, index, axis, text) {
  thing.ends[index][axis] = text;
  const shift = (pointOf(building, thing.ends[0])[axis] - points[0][axis]) * Math.sign(points[1][axis] - points[0][axis]);
  for (const opening of Object.values(shift ? thing.openings ?? {} : {})) {
    opening.at = metres(pointOf({}, [opening.at, "0 m"])[0] - shift);
  }
}
