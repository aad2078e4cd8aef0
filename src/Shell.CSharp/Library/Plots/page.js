"use strict";

// A cell is a number, null, or { text, csv }. Users' text reaches the page only through textContent.
const byId = id => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const [canvas, overlay, tip] = [document.querySelector("canvas"), byId("plot").lastElementChild, byId("tip")];
const frontsInOrder = [...data.fronts].sort((a, b) => a.index - b.index);
const isSeveral = data.fronts.length > 1;
const REACH = 12; // pixels within which the pointer finds a point
const FAINTEST = 0.04; // the opacity that keeps a lone line visible
const MOST_EXACT = 2000; // beyond this many points, marks that hide each other merge

function add(parent, name, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(name), properties));
}

function addShape(name, kind) {
  const shape = overlay.appendChild(document.createElementNS(overlay.namespaceURI, name));
  shape.classList.add(kind);
  return shape;
}

// Geometry. Halves keep a range finite.

const pixelOf = (axis, value) => axis.from + (value / 2 - axis.low / 2) / (axis.high / 2 - axis.low / 2) * (axis.to - axis.from);
const clamp = (value, a, b) => Math.min(Math.max(value, Math.min(a, b)), Math.max(a, b));
const placeOf = (view, row) => [view.across, view.up].map(axis => pixelOf(axis, row[axis.objective]));

// The value at a pixel, with no more digits than a pixel tells apart.
function valueAt(axis, pixel) {
  const share = clamp((pixel - axis.from) / (axis.to - axis.from), 0, 1);
  const value = axis.low * (1 - share) + axis.high * share;
  const digits = Math.ceil(Math.log10(Math.abs(value) / (axis.high / 2 - axis.low / 2))) + 3;
  return Number(value.toPrecision(clamp(digits, 1, 17)));
}

function pointerAt(event) {
  const box = overlay.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

// Filters. The boxes of the table hold the limits, and dragging fills them in.

const limits = data.header.slice(0, data.objectives).map(name => {
  const line = byId("limits").insertRow();
  line.insertCell().textContent = name.text;
  return ["at least", "at most"].map(side =>
    add(line.insertCell(), "input", { type: "number", step: "any", ariaLabel: `${name.text} ${side}`, oninput: update }));
});

const rangeOf = objective => limits[objective].map((box, side) => box.value === "" ? (side ? Infinity : -Infinity) : Number(box.value));

function setRange(objective, range) {
  limits[objective].forEach((box, side) => { box.value = range[side] ?? ""; });
  update();
}

// Makes an axis draggable, and returns the function that shows its range.
function addGrip(axis, isUpright, at) {
  const [grip, band] = [addShape("rect", "grip"), addShape("rect", "band")];
  const span = (shape, a, b, before, after) => {
    const [along, aside] = isUpright ? [["y", "height"], ["x", "width"]] : [["x", "width"], ["y", "height"]];
    [Math.min(a, b), Math.abs(b - a), at - before, before + after].forEach((size, i) => shape.setAttribute([...along, ...aside][i], size));
  };
  span(grip, axis.from, axis.to, isUpright ? 36 : 8, isUpright ? 8 : 24);
  grip.style.cursor = isUpright ? "ns-resize" : "ew-resize";
  grip.onpointerdown = down => {
    const pixel = event => pointerAt(event)[isUpright ? 1 : 0];
    const start = pixel(down);
    const follow = event => setRange(
      axis.objective, Math.abs(pixel(event) - start) < 3 ? [] : [valueAt(axis, start), valueAt(axis, pixel(event))].sort((a, b) => a - b));
    grip.setPointerCapture(down.pointerId);
    grip.onpointermove = grip.onpointerup = follow;
    grip.onlostpointercapture = () => { grip.onpointermove = grip.onpointerup = null; };
  };
  return () => {
    const range = rangeOf(axis.objective);
    band.style.display = range.some(Number.isFinite) ? "" : "none";
    span(band, ...range.map(value => pixelOf(axis, clamp(value, axis.low, axis.high))), 6, 6);
  };
}

const bands = data.views.flatMap(({ across, up }) =>
  [addGrip(up, true, across.from), ...(data.parallel ? [] : [addGrip(across, false, up.from)])]);

for (const front of isSeveral ? frontsInOrder : []) {
  const label = add(byId("fronts"), "label");
  front.box = add(label, "input", { type: "checkbox", checked: true, onchange: update });
  front.box.style.accentColor = front.colour;
  label.append(` ${front.name.text}`);
}

function update() {
  const ranges = limits.map((_, objective) => rangeOf(objective));
  const passes = row => ranges.every(([least, most], objective) => row[objective] >= least && row[objective] <= most);
  for (const front of data.fronts) {
    const shown = front.box?.checked === false ? [] : front.rows;
    front.selected = shown.filter(passes);
    front.others = shown.filter(row => !passes(row));
  }

  const [selected, all] = ["selected", "rows"].map(key => data.fronts.reduce((sum, front) => sum + front[key].length, 0));
  byId("count").value = `${selected.toLocaleString("en")} of ${all.toLocaleString("en")} selected`;
  byId("save").disabled = selected === 0;
  bands.forEach(show => show());
  describe(null);
  pendingPaint ||= requestAnimationFrame(paint);
}

// Painting.

let pendingPaint = 0;

function paint() {
  pendingPaint = 0;
  const zoom = Math.min(devicePixelRatio, 16000 / data.width); // a larger canvas stays blank
  [canvas.width, canvas.height] = [data.width * zoom, data.height * zoom];
  const pen = canvas.getContext("2d");
  for (const key of ["others", "selected"]) {
    for (const front of data.fronts) {
      pen.setTransform(zoom, 0, 0, zoom, 0, 0);
      pen.fillStyle = pen.strokeStyle = key === "selected" ? front.colour : "#D4D4D4";
      if (data.parallel) paintLines(pen, front, front[key]);
      if (front.marker) paintMarkers(pen, front, front[key], zoom);
    }
  }
}

// One pair of pixel coordinates for each cell that the rows fall in, with the number of rows there.
function merged(rows, first, second, cell) {
  const marks = new Map();
  rows.forEach((row, index) => {
    const [a, b] = [pixelOf(first, row[first.objective]), pixelOf(second, row[second.objective])];
    const key = rows.length > MOST_EXACT ? Math.floor(a / cell) * 4096 + Math.floor(b / cell) : index;
    if (marks.has(key)) marks.get(key).count++;
    else marks.set(key, { a, b, count: 1 });
  });
  return marks.values();
}

function paintLines(pen, front, rows) {
  const opacity = Math.min(0.9, front.opacity * (front.rows.length / rows.length) ** 0.8);
  pen.lineWidth = 1.2;
  pen.setLineDash(rows.length > MOST_EXACT ? [] : front.dashes);
  data.views.slice(1).forEach((right, index) => {
    const left = data.views[index];
    for (const { a, b, count } of merged(rows, left.up, right.up, 5)) {
      pen.globalAlpha = Math.max(FAINTEST, 1 - (1 - opacity) ** count);
      pen.beginPath();
      pen.moveTo(left.across.from, a);
      pen.lineTo(right.across.from, b);
      pen.stroke();
    }
  });
}

function paintMarkers(pen, front, rows, zoom) {
  const marker = new Path2D(`M0 0${front.marker}`);
  pen.globalAlpha = 0.85;
  for (const view of data.views) {
    for (const { a, b } of merged(rows, view.across, view.up, 2)) {
      pen.setTransform(zoom, 0, 0, zoom, a * zoom, b * zoom);
      pen.fill(marker);
    }
  }
}

// Hovering.

const mark = addShape("path", "mark");

// The function that gives a row's distance from the pointer.
function distanceFrom([x, y]) {
  const next = data.views.findIndex(view => view.across.from >= x);
  if (data.parallel && next > 0) {
    const [left, right] = [data.views[next - 1], data.views[next]];
    const share = (x - left.across.from) / (right.across.from - left.across.from);
    return row => Math.abs(placeOf(left, row)[1] * (1 - share) + placeOf(right, row)[1] * share - y);
  }

  const view = data.views.find(({ across }) => x <= across.to + REACH) ?? data.views.at(-1);
  return row => {
    const [a, b] = placeOf(view, row);
    return Math.hypot(a - x, b - y);
  };
}

function nearest(event) {
  const distance = distanceFrom(pointerAt(event));
  let [best, least] = [null, REACH];
  for (const front of data.fronts) {
    for (const row of front.selected) {
      const away = distance(row);
      if (away <= least) [best, least] = [{ front, row }, away];
    }
  }
  return best;
}

function describe(point, event, isHeld = false) {
  tip.hidden = !point;
  tip.classList.toggle("held", isHeld && !!point);
  const places = point ? data.views.map(view => placeOf(view, point.row)) : [];
  const rings = places.map(([x, y]) => `M${x - 7} ${y}a7 7 0 1 0 14 0a7 7 0 1 0 -14 0`).join("");
  mark.setAttribute("d", data.parallel && point ? `M${places.join("L")}${rings}` : rings);
  if (!point) return;

  tip.replaceChildren();
  if (isSeveral) add(tip, "b", { textContent: point.front.name.text });
  const cells = point.row.map((cell, column) => [data.header[column].text, cell]).filter(([, cell]) => cell !== null);
  for (const part of [cells.slice(0, data.objectives), cells.slice(data.objectives)].filter(part => part.length > 0)) {
    const grid = add(tip, "div");
    grid.style.setProperty("--columns", Math.min(3, Math.ceil(part.length / 16)));
    for (const [name, cell] of part) {
      add(grid, "span", { textContent: name });
      add(grid, "span", { textContent: cell.text ?? (isHeld ? cell : Number(cell.toPrecision(6))) });
    }
  }

  tip.style.left = tip.style.top = "0";
  const beside = (at, size, room) => `${Math.max(0, at + 16 + size < room ? at + 16 : at - 16 - size)}px`;
  const [width, height] = [tip.offsetWidth, tip.offsetHeight];
  [tip.style.left, tip.style.top] = [beside(event.clientX, width, innerWidth), beside(event.clientY, height, innerHeight)];
}

const isFree = event => !tip.classList.contains("held") && event.buttons === 0;
overlay.onpointermove = event => { if (isFree(event)) describe(nearest(event), event); };
overlay.onpointerleave = event => { if (isFree(event)) describe(null); };
overlay.onclick = event => { if (!event.target.classList.contains("grip")) describe(nearest(event), event, true); };
document.onkeydown = event => { if (event.key === "Escape") describe(null); };

// Saving.

byId("clear").onclick = () => limits.forEach((_, objective) => setRange(objective, []));

byId("save").onclick = () => {
  const line = (cells, last) => `${[...cells, ...(isSeveral ? [last] : [])].map(cell => cell?.csv ?? cell).join(",")}\n`;
  const points = frontsInOrder.flatMap(front => front.selected.map(row => ({ front, row }))).sort((a, b) => a.row[0] - b.row[0]);
  const lines = [line(data.header, data.frontColumn), ...points.map(({ front, row }) => line(row, front.name))];
  const href = URL.createObjectURL(new Blob(lines, { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: "selection.csv" }).click();
};

update();
