// Between the coordinates that a building holds, such as "A + 0.6 m", and points in mm.

const UNITS = { m: 1000, cm: 10, mm: 1, in: 25.4, ft: 304.8 };
export const AXES = ["x", "y"];
export const SORTS = ["walls", "posts", "beams", "braces", "floors", "roofs"];

// A bare number is in metres. Anything else gives NaN.
export function lengthOf(text) {
  const match = /^\s*([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+))\s*([a-z]*)\s*$/i.exec(text ?? "");
  return match ? Number(match[1].replace(",", ".")) * UNITS[match[2].toLowerCase() || "m"] : NaN;
}

export const metres = (length) => `${Math.round(length) / 1000} m`;

export function axesOf(building, axis) {
  const places = Object.entries(building.axes?.[AXES[axis]] ?? {}).map(([name, at]) => [name, lengthOf(at)]);
  return places.sort((a, b) => a[1] - b[1]);
}

// Gives the axis that a coordinate names, if any, and its length from there.
export function split(building, axis, text) {
  const axes = building.axes?.[AXES[axis]] ?? {};
  if (Object.hasOwn(axes, text)) return [String(text), 0];
  const match = /^(.*\S)\s*([+−-])\s*([0-9.]+\s*[^\s0-9].*)$/.exec(text);
  if (match) return Object.hasOwn(axes, match[1]) ? [match[1], (match[2] === "+" ? 1 : -1) * lengthOf(match[3])] : ["", NaN];
  return ["", /[a-z]/i.test(text) ? lengthOf(text) : NaN];
}

export function joined(name, offset) {
  if (!name) return metres(offset);
  return Math.abs(offset) < 0.5 ? name : `${name} ${offset > 0 ? "+" : "-"} ${metres(Math.abs(offset))}`;
}

export function pointOf(building, texts) {
  return texts.map((text, axis) => {
    const [name, offset] = split(building, axis, text);
    return (name ? lengthOf(building.axes[AXES[axis]][name]) : 0) + offset;
  });
}

export function freeName(taken, nameOf) {
  for (let index = 0; ; index++) if (!Object.hasOwn(taken ?? {}, nameOf(index))) return nameOf(index);
}

const letters = (index) => (index > 25 ? letters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));

const nameAt = (axis, index) => (axis ? String(index + 1) : letters(index));

// Every coordinate of the building, as the pair that holds it.
export function* pairsOf(building) {
  for (const storey of Object.values(building.storeys ?? {})) {
    for (const thing of SORTS.flatMap((sort) => Object.values(storey[sort] ?? {}))) {
      yield* [...(thing.ends ?? thing.outline ?? [thing.at]), ...Object.values(thing.holes ?? {}).flat()];
    }
  }
}

// Axes that are named in order stay in order. Names that the engineer gave are kept.
export function addAxis(building, axis, at) {
  const listed = axesOf(building, axis);
  const axes = ((building.axes ??= {})[AXES[axis]] ??= {});
  const isInOrder = listed.every(([name], index) => name === nameAt(axis, index));
  const place = isInOrder ? listed.filter(([, each]) => each < at).length : listed.length;
  const renamed = new Map(listed.slice(place).map(([name], index) => [name, nameAt(axis, place + index + 1)]));
  for (const texts of pairsOf(building)) {
    const [name, offset] = split(building, axis, texts[axis]);
    if (renamed.has(name)) texts[axis] = joined(renamed.get(name), offset);
  }
  for (const [old, name] of [...renamed].reverse()) axes[name] = axes[old];
  axes[isInOrder ? nameAt(axis, place) : freeName(axes, (index) => nameAt(axis, index))] = metres(at);
}

// A coordinate is kept from its nearest axis, so that it follows when that one moves.
export function coordinateOf(building, axis, at) {
  const [nearest] = axesOf(building, axis).sort((a, b) => Math.abs(a[1] - at) - Math.abs(b[1] - at));
  return nearest ? joined(nearest[0], at - nearest[1]) : metres(at);
}

export const textsOf = (building, point) => point.map((at, axis) => coordinateOf(building, axis, at));

// Each thing of a storey, with its origin and its points. One that names no axis has NaN.
export function* thingsOf(building, storey) {
  for (const sort of SORTS) {
    for (const [name, thing] of Object.entries(building.storeys?.[storey]?.[sort] ?? {})) {
      const points = (thing.ends ?? thing.outline ?? [thing.at]).map((texts) => pointOf(building, texts));
      if (points.flat().every(Number.isFinite)) yield { sort, name, thing, points, origin: `${storey}/${sort}/${name}` };
    }
  }
}

// The object that holds what an origin names, and its key there.
export function holderOf(building, origin) {
  const path = origin.split("/");
  if (/^\d+$/.test(path[0])) path.unshift("storeys");
  const key = path.pop();
  return [path.reduce((holder, step) => holder?.[step], building), key];
}

export function thingAt(building, origin) {
  const [holder, key] = holderOf(building, origin);
  return holder?.[key];
}

// How far along a line a point lies, and how far from it.
export function project([a, b], point) {
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]) || 1;
  const unit = [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
  const along = (point[0] - a[0]) * unit[0] + (point[1] - a[1]) * unit[1];
  const at = (distance) => [a[0] + unit[0] * distance, a[1] + unit[1] * distance];
  const near = at(Math.min(Math.max(along, 0), length));
  return { along, length, unit, at, distance: Math.hypot(point[0] - near[0], point[1] - near[1]) };
}

export function isInside(outline, [x, y]) {
  const crossings = outline.filter((a, index) => {
    const b = outline[(index + 1) % outline.length];
    return a[1] > y !== b[1] > y && x < a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]);
  });
  return crossings.length % 2 === 1;
}

export const rectangle = ([x0, y0], [x1, y1]) => [[x0, y0], [x1, y0], [x1, y1], [x0, y1]];
export const rounded = (length, step = 50) => Math.round(length / step) * step;

export function boundsOf(points) {
  return [Math.min, Math.max].map((pick) => [0, 1].map((axis) => pick(...points.map((point) => point[axis]))));
}
