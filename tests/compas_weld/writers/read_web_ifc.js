// Prints each element's name, colours, bounding box and property sets as web-ifc reads them.
const fs = require("fs");
const { IfcAPI } = require("web-ifc");

async function read(api, path) {
  const model = api.OpenModel(fs.readFileSync(path));
  const elements = {};
  api.StreamAllMeshes(model, (mesh) => {
    const colours = [];
    const points = [];
    for (let i = 0; i < mesh.geometries.size(); i++) {
      const { color, flatTransformation: m, geometryExpressID } = mesh.geometries.get(i);
      colours.push([color.x, color.y, color.z].map((channel) => Math.round(channel * 255)));
      const geometry = api.GetGeometry(model, geometryExpressID);
      const v = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
      for (let j = 0; j < v.length; j += 6) {
        const [x, y, z] = [0, 1, 2].map((k) => m[k] * v[j] + m[k + 4] * v[j + 1] + m[k + 8] * v[j + 2] + m[k + 12]);
        // web-ifc works in metres with y up.
        points.push([1000 * x, -1000 * z, 1000 * y]);
      }
    }
    const box = [Math.min, Math.max].flatMap((end) => [0, 1, 2].map((k) => end(...points.map((p) => p[k]))));
    elements[api.GetLine(model, mesh.expressID).Name.value] = { id: mesh.expressID, colours, box, sets: {} };
  });
  for (const element of Object.values(elements)) {
    for (const set of await api.properties.getPropertySets(model, element.id, true)) {
      element.sets[set.Name.value] = Object.fromEntries(set.HasProperties.map((p) => [p.Name.value, p.NominalValue.value]));
    }
  }
  return elements;
}

(async () => {
  const api = new IfcAPI();
  await api.Init();
  fs.writeFileSync(process.argv[3], JSON.stringify(await read(api, process.argv[2])));
})();
