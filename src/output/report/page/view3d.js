// The ground as the chosen pit leaves it, drawn by three.js. Coordinates are the grid's own, about
// its middle, and scaled so that its diagonal is 1.

// The camera's distance from the middle: at first, and its limits.
const DISTANCE = { first: 1.7, least: 0.3, most: 3 };
const ZOOM_STEP = 1.3;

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

/** The pit's surface, any walls within it, and every other open side of the rock that is left. */
function groundGeometry(pit, { mined: colourOf, isInnerWall }) {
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
          addSide(mesh, at, axis, direction, CHANNELS.ground);
      } else if (model.isWall("pit", beside, pit) || isInnerWall?.(cell, model.cell(beside))) {
        addSide(mesh, beside, axis, -direction, colourOf(cell));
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

/** The wheel and a single finger scroll the page. Ctrl with the wheel, or two fingers, zoom. */
function addControls(camera, canvas, render) {
  const controls = new THREE.OrbitControls(camera, canvas);
  Object.assign(controls, {
    maxPolarAngle: Math.PI / 2,
    minDistance: DISTANCE.least,
    maxDistance: DISTANCE.most,
    enableKeys: false,
  });
  controls.touches.TWO = THREE.TOUCH.DOLLY_ROTATE;
  controls.addEventListener("change", render);
  const leaveToPage = (event) => {
    if (!event.ctrlKey && !(event.touches?.length > 1)) event.stopPropagation();
  };
  for (const event of ["wheel", "touchstart", "touchmove"]) {
    canvas.parentElement.addEventListener(event, leaveToPage, { capture: true, passive: true });
  }
  const dolly = (by) => {
    camera.position.lerp(controls.target, 1 - by);
    controls.update();
  };
  byId("zoom-in").onclick = () => dolly(1 / ZOOM_STEP);
  byId("zoom-out").onclick = () => dolly(ZOOM_STEP);
  byId("reset-view").onclick = () => controls.reset();
}

function showView3d() {
  byId("in-3d").hidden = allPitsAreEmpty;
  if (allPitsAreEmpty) return;
  const canvas = byId("view3d");
  // Browsers may print a WebGL canvas blank, so the page shows a copy of what is drawn on one.
  const unseen = element("canvas");
  const context = window.THREE && unseen.getContext("webgl", { antialias: true });
  if (!context) {
    byId("view3d-note").hidden = true;
    byId("in-3d").classList.add("screen");
    explainInstead(
      canvas,
      window.THREE
        ? "This browser has no WebGL, which the 3D view needs."
        : "This pitcut was built without three.js, which draws the 3D view.",
    );
    return;
  }
  const renderer = new THREE.WebGLRenderer({ canvas: unseen, context });
  const { scene, ground } = buildScene();
  const camera = new THREE.PerspectiveCamera(32, 1, 0.02, 50);
  camera.up.set(0, 0, 1);
  camera.position.set(0.3, -1, 1.35).setLength(DISTANCE.first);
  const render = picture(canvas, [460, 360], (width, height, ratio) => {
    renderer.setSize(width * ratio, height * ratio, false);
    camera.aspect = width / height;
    camera.zoom = Math.min(1, camera.aspect / 1.25);
    camera.updateProjectionMatrix();
    renderer.render(scene, camera);
    penFor(canvas, width, height, ratio).drawImage(unseen, 0, 0, width, height);
  });
  addControls(camera, canvas, render);
  watch(["pit", "colouring"], () => {
    byId("view3d-legend").replaceChildren(
      ...colouring().minedKeys(),
      swatch("untouched ground", COLOUR.ground),
    );
    ground.geometry.dispose();
    ground.geometry = groundGeometry(view.pit, colouring());
    render();
  });
}
