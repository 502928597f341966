// The 3D view and the sheets' plots. plotly.js reads tags in its labels, so it is given none of the model's text.
const view = $("#view");
const colour = (status) => getComputedStyle(document.documentElement).getPropertyValue(`--${status}`).trim();
const SYMBOLS = { fail: "diamond", incomplete: "square", not_checked: "circle", pass: "circle" };
const FONT = { family: getComputedStyle(document.body).fontFamily, size: 12, color: "#1f2630" };
const SIZE = joints.length > 1000 ? 3.5 : joints.length > 200 ? 5 : 7;

function triples(values, breakAfter) {
  const axes = { x: [], y: [], z: [] };
  for (let i = 0; i < values.length; i += 3) {
    Object.values(axes).forEach((axis, k) => {
      axis.push(values[i + k]);
      if ((i / 3) % breakAfter === breakAfter - 1) axis.push(null);
    });
  }
  return axes;
}

const frame = { type: "scatter3d", mode: "lines", ...triples(index.members, 2), line: { color: joints.length > 500 ? "#bcc4cd" : "#8b96a3", width: 2 }, hoverinfo: "skip", showlegend: false };
const otherEnds = {
  type: "scatter3d", mode: "markers", ...triples(index.otherEnds, Infinity), name: words.otherEnds, hoverinfo: "skip",
  marker: { size: SIZE / 2, color: "#5b6572", symbol: "circle-open" }, visible: joints.length ? "legendonly" : true,
};

const failingWelds = { ...otherEnds, ...triples(index.failingWelds, Infinity), name: words.failingWelds, visible: true, marker: { size: SIZE, color: colour("fail"), symbol: "diamond-open" } };
const extent = (axis) => index.extent["xyz".indexOf(axis)];

function dots(group, name, marker, rest) {
  const [x, y, z, customdata] = ["x", "y", "z", "rank"].map((key) => group.map((joint) => joint[key]));
  return { type: "scatter3d", mode: "markers", x, y, z, customdata, name, marker: { size: SIZE, ...marker }, hoverinfo: "none", ...rest };
}

function jointTraces() {
  if ($("#colouring").value === "status") {
    return STATUSES.map((status) => dots(state.shown.filter((joint) => joint.status === status), words.statuses[status],
      { color: colour(status), symbol: SYMBOLS[status], size: SIZE * (status === "fail" ? 0.9 : 0.7) }));
  }
  // An incomplete joint's ratio covers only some of its checks, so it must not look safe.
  const rated = (joint) => joint.ratio !== "" && (joint.status === "pass" || (joint.status === "fail" && utilisation(joint) > 1));
  const group = state.shown.filter(rated), rest = state.shown.filter((joint) => !rated(joint));
  const colorscale = [[0, "#d6e8f5"], [0.67, "#08519c"], [0.6701, colour("fail")], [1, "#6b2400"]];
  const colorbar = { title: { text: words.ratio }, thickness: 10, len: 0.5, outlinewidth: 0, tickvals: [0, 0.5, 1, 1.5] };
  return [
    dots(group, words.ratio, { color: group.map(utilisation), cmin: 0, cmax: 1.5, colorscale, colorbar }, { showlegend: false }),
    dots(rest.filter((joint) => joint.status === "fail"), words.statuses.fail, { color: colour("fail"), symbol: SYMBOLS.fail }),
    dots(rest.filter((joint) => joint.status !== "fail"), words.noRatio, { color: colour("not_checked") }),
  ];
}

function sceneLayout() {
  const diagonal = Math.hypot(extent("x"), extent("y"), extent("z")) || 1, pad = diagonal / 30;
  // The parallel projection shows two units of height. The frame's box is scaled to fill it.
  const [ex, ey, ez] = index.eye.map(Math.abs), level = Math.hypot(ex, ey);
  const [dx, dy, dz] = [..."xyz"].map((axis) => extent(axis) + 2 * pad);
  const across = (dx * ey + dy * ex) / level, upright = ((dx * ex + dy * ey) * ez) / level + dz * level;
  const zoom = Math.min(1.8 / upright, (1.95 * view.clientWidth) / view.clientHeight / across);
  const scene = { aspectmode: "manual", aspectratio: {}, dragmode: "turntable" };
  for (const axis of "xyz") {
    scene[`${axis}axis`] = { visible: false, showspikes: false, range: [-pad, extent(axis) + pad] };
    scene.aspectratio[axis] = zoom * (extent(axis) + 2 * pad);
  }
  const eye = Object.fromEntries([..."xyz"].map((axis, i) => [axis, 3 * index.eye[i]]));
  scene.camera = { eye, projection: { type: "orthographic" } };
  const legend = { orientation: "h", x: 0.02, y: 0, yanchor: "bottom", itemsizing: "constant", itemdoubleclick: false };
  return { scene, legend, showlegend: true, font: FONT, margin: { l: 0, r: 0, t: 0, b: 0 }, uirevision: "kept" };
}

function drawView() {
  const ring = (group, size, color) => dots(group, "", { size, color, symbol: "circle-open" }, { showlegend: false, hoverinfo: "skip" });
  const rings = [ring(state.selected, state.selected.length > 100 ? SIZE : 2 * SIZE + 2, "#0b5cad"), ring(state.picked ? [state.picked] : [], 2 * SIZE + 6, "#1f2630")];
  // Inside a large frame a ring is hidden, so the other joints shrink and a plumb line runs through the picked one.
  const others = jointTraces();
  if (state.selected.length && state.shown.length > 200) for (const trace of others) trace.marker.size *= 0.55;
  const layout = view.layout ?? sceneLayout(), { x, y } = state.picked ?? {};
  const line = { color: "#1f2630", width: 3 };
  const plumb = state.picked && joints.length > 200 ? [{ ...frame, x: [x, x], y: [y, y], z: [...layout.scene.zaxis.range], line }] : [];
  const traces = [frame, ...plumb, ...others, failingWelds, otherEnds, ...rings].filter((trace) => trace.x.length);
  return Plotly.react(view, traces, layout, { displayModeBar: false, responsive: true });
}

function drawPlots(within) {
  for (const node of document.querySelectorAll(`${within} [data-figure]:empty`)) {
    loadPlotly();
    const { series, x, y, scale } = JSON.parse(node.dataset.figure);
    const axis = (title) => ({ title: { text: title, standoff: 6 }, type: scale, exponentformat: "power", showline: true, mirror: true, linecolor: "#8b96a3" });
    const layout = {
      width: 460, height: 270, font: { ...FONT, size: 11 }, margin: { l: 55, r: 10, t: 28, b: 42 }, colorway: ["#0b5cad", colour("fail")],
      xaxis: { ...axis(x), ...(scale === "log" && { dtick: 1 }) }, yaxis: { ...axis(y), ...(scale === "log" && { tickvals: [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000], tickformat: "~g" }) },
      legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
    };
    Plotly.newPlot(node, series, layout, { staticPlot: true });
  }
}

// plotly.js reports a click again on each frame while the button is down, so the pick is made on release.
function listenForPicks() {
  let hovered = null, pressed = null;
  const hover = (joint) => {
    hovered = joint;
    $("#hovered").textContent = joint ? `${joint.type.mark} · ${place(joint)}  ${joint.ratio}` : "";
  };
  view.on("plotly_hover", (event) => hover(joints[event.points[0].customdata]));
  view.on("plotly_unhover", () => hover(null));
  view.addEventListener("pointerdown", (event) => (pressed = event), true);
  view.addEventListener("pointerup", (event) => {
    if (!hovered || !pressed || Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) > 4) return;
    if (!state.shown.includes(hovered)) return;
    select(hovered, true);
    $("#joints .row.selected").scrollIntoView({ block: "nearest" });
  }, true);
}

function loadPlotly() {
  if (!window.Plotly) document.body.append(element("script", "", $("#plotly").textContent));
}

async function startView() {
  drawPlots(".sheet:target");
  if (!index.members.length || !document.createElement("canvas").getContext("webgl")) return;
  loadPlotly();
  await drawView();
  listenForPicks();
  let timer;
  const redraw = () => {
    clearTimeout(timer);
    timer = setTimeout(drawView, 40);
  };
  document.addEventListener("selection", redraw);
  $("#colouring").onchange = redraw;
  $("#stage").classList.add("live");
}

addEventListener("load", () => {
  addEventListener("hashchange", () => drawPlots(".sheet:target"));
  addEventListener("beforeprint", () => drawPlots(".sheet:not(.filtered)"));
  // After the first frame, which has the table and the still picture.
  requestAnimationFrame(() => setTimeout(startView, 50));
});
