// The ground as the chosen pit leaves it, drawn by three.js. Coordinates are the grid's own, about
// its middle, and scaled so that its diagonal is 1.

const GROUND = [208, 212, 216];

/** Adds two triangles for the side of block `at` that faces `direction` along `axis`. */
function addSide(mesh, at, axis, direction, channels) {
  const [first, second] =
    direction > 0 ? [(axis + 1) % 3, (axis + 2) % 3] : [(axis + 2) % 3, (axis + 1) % 3];
  for (const [u, v] of [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 0],
    [1, 1],
    [0, 1],
  ]) {
    const corner = [...at];
    corner[axis] += direction > 0 ? 1 : 0;
    corner[first] += u;
    corner[second] += v;
    mesh.positions.push(...corner);
    mesh.colours.push(...channels);
  }
}

/** The lowest and highest levels that any pit reaches, in benches. */
function minedLevels() {
  const perBench = model.counts[0] * model.counts[1];
  const first = model.pit.findIndex((pit) => pit > 0);
  if (first < 0) return [0, model.counts[2]];
  return [
    Math.floor(first / perBench),
    Math.floor(model.pit.findLastIndex((pit) => pit > 0) / perBench) + 1,
  ];
}

/** The pit's surface, coloured by elevation, and every other open side of the rock that is left. */
function groundGeometry(pit, [low, high]) {
  const mesh = { positions: [], colours: [] };
  model.forEachCell((at, cell) => {
    if (model.kind[cell] === AIR) return;
    const mined = model.isMined("pit", cell, pit);
    const beside = [...at];
    for (let side = 0; side < 6; side++) {
      const [axis, direction] = [side >> 1, side & 1 ? 1 : -1];
      beside[axis] += direction;
      if (!mined) {
        if ((model.kind[model.cell(beside)] ?? AIR) === AIR)
          addSide(mesh, at, axis, direction, GROUND);
      } else if (model.isWall("pit", beside, pit)) {
        addSide(mesh, beside, axis, -direction, rampChannels((at[2] - low) / (high - low)));
      }
      beside[axis] -= direction;
    }
  });
  const geometry = new THREE.BufferGeometry();
  geometry.setAttribute("position", new THREE.Float32BufferAttribute(mesh.positions, 3));
  geometry.setAttribute("color", new THREE.Uint8BufferAttribute(mesh.colours, 3, true));
  geometry.computeVertexNormals();
  return geometry;
}

function buildScene() {
  const extent = model.counts.map((count, axis) => count * model.size[axis]);
  const diagonal = Math.hypot(...extent);
  const material = new THREE.MeshLambertMaterial({ vertexColors: THREE.VertexColors });
  const ground = new THREE.Mesh(new THREE.BufferGeometry(), material);
  ground.scale.set(...model.size.map((side) => side / diagonal));
  ground.position.set(...extent.map((length) => -length / diagonal / 2));
  const sun = new THREE.DirectionalLight(0xffffff, 0.62);
  sun.position.set(-0.5, -0.25, 1);
  const turn = (model.azimuth * Math.PI) / 180;
  const north = new THREE.ArrowHelper(
    new THREE.Vector3(-Math.sin(turn), Math.cos(turn), 0),
    new THREE.Vector3(ground.position.x + 0.03, ground.position.y + 0.03, 0.02 - ground.position.z),
    0.11,
    COLOUR.ink,
    0.04,
    0.025,
  );
  const scene = new THREE.Scene().add(ground, sun, north, new THREE.AmbientLight(0xffffff, 0.5));
  scene.background = new THREE.Color(0xffffff);
  return { scene, ground };
}

/** Returns the function that draws a pit. */
function showView3d() {
  const canvas = byId("view3d");
  const context =
    window.THREE && canvas.getContext("webgl", { antialias: true, preserveDrawingBuffer: true });
  if (!context) {
    byId("view3d-note").hidden = true;
    explainInstead(
      canvas,
      window.THREE
        ? "This browser has no WebGL, which the 3D view needs."
        : "This pitcut was built without three.js, which draws the 3D view.",
    );
    return () => {};
  }
  const renderer = new THREE.WebGLRenderer({ canvas, context });
  const { scene, ground } = buildScene();
  const camera = new THREE.PerspectiveCamera(32, 1, 0.02, 50);
  camera.up.set(0, 0, 1);
  camera.position.set(0.3, -1, 1.35);
  const render = () => {
    renderer.setSize(
      canvas.clientWidth * devicePixelRatio,
      canvas.clientHeight * devicePixelRatio,
      false,
    );
    camera.aspect = canvas.clientWidth / canvas.clientHeight;
    camera.updateProjectionMatrix();
    renderer.render(scene, camera);
  };
  const controls = new THREE.OrbitControls(camera, canvas);
  controls.maxPolarAngle = Math.PI / 2;
  controls.addEventListener("change", render);
  addEventListener("resize", render);

  const levels = minedLevels();
  byId("view3d-legend").append(
    rampKey("Elevation", ...levels.map((level) => model.corner[2] + level * model.size[2])),
    legendKey("untouched ground", { background: `rgb(${GROUND})` }),
  );
  return (pit) => {
    ground.geometry.dispose();
    ground.geometry = groundGeometry(pit, levels);
    render();
  };
}
