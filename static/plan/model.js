// The framing in three dimensions. This module, and its library, load when the view first opens.

import { OrbitControls } from "../three/OrbitControls.js";
import * as THREE from "../three/three.module.js";
import { address, byId, state } from "./state.js";

const holder = byId("model");
const renderer = new THREE.WebGLRenderer({ antialias: true, preserveDrawingBuffer: true });
const scene = new THREE.Scene();
const camera = new THREE.PerspectiveCamera(30, 1, 0.1, 2000);
const [box, material] = [new THREE.BoxGeometry(), new THREE.MeshLambertMaterial()];
const sun = new THREE.DirectionalLight(0xffffff, 1.9);
let [solids, shown, mesh, key, onPick] = [[], [], null, null, null];

camera.up.set(0, 0, 1);
sun.position.set(-2, -4, 5);
scene.background = new THREE.Color(0xffffff);
scene.add(sun, new THREE.AmbientLight(0xffffff, 1.4));
renderer.setPixelRatio(devicePixelRatio);
holder.append(renderer.domElement);
const controls = new OrbitControls(camera, renderer.domElement);
const paint = () => renderer.render(scene, camera);
controls.addEventListener("change", paint);

function colourOf([mark, role, , ratio]) {
  if (mark && mark === state.mark) return 0xff8a00;
  if (state.verdicts?.groups?.[mark]?.passed === false && !(ratio <= 1 && ratio !== null)) return 0xd1281c;
  return role === "footing" ? 0xb5b5b0 : ["truss", "rafter", "purlin", "hip", "valley"].includes(role) ? 0xc9975a : 0xe0bd8a;
}

// The storeys above the chosen one are left out, and so are the boards that would hide its joists.
function build() {
  if (mesh) scene.remove(mesh);
  mesh?.dispose();
  shown = solids.filter(([, role, storey]) => role !== "decking" && (!storey || (state.storey && Number(storey) <= Number(state.storey))));
  mesh = new THREE.InstancedMesh(box, material, shown.length);
  shown.forEach((solid, index) => {
    const [start, end, side] = solid.slice(4, 7).map((each) => new THREE.Vector3(...each));
    const along = end.clone().sub(start).multiplyScalar(0.001);
    const up = along.clone().normalize().cross(side).multiplyScalar(solid[8] / 1000);
    mesh.setMatrixAt(index, new THREE.Matrix4().makeBasis(along, side.multiplyScalar(solid[7] / 1000), up).setPosition(start.add(end).multiplyScalar(0.0005)));
    mesh.setColorAt(index, new THREE.Color(colourOf(solid)));
  });
  scene.add(mesh);
}

export function fitModel() {
  if (!shown.length) return;
  mesh.computeBoundingSphere();
  const { center, radius } = mesh.boundingSphere;
  controls.target.copy(center);
  camera.position.copy(center).add(new THREE.Vector3(-1.1, -1.7, 0.95).setLength((radius * 3.3) / Math.min(camera.aspect, 1)));
  controls.update();
}

export async function showModel(pick) {
  onPick = pick;
  const isFirst = !shown.length;
  if (key !== state.drawing.key) {
    key = state.drawing.key;
    solids = (await fetch(address("solids/")).then((response) => response.json())).solids;
  }
  renderer.setSize(holder.clientWidth, holder.clientHeight);
  camera.aspect = holder.clientWidth / holder.clientHeight || 1;
  camera.updateProjectionMatrix();
  build();
  if (isFirst) fitModel();
  paint();
  holder.dataset.solids = shown.length;
}

let pressed = [0, 0];
holder.addEventListener("pointerdown", (event) => (pressed = [event.clientX, event.clientY]));
holder.addEventListener("click", (event) => {
  if (!mesh || Math.hypot(event.clientX - pressed[0], event.clientY - pressed[1]) > 5) return;
  const [ray, edges] = [new THREE.Raycaster(), holder.getBoundingClientRect()];
  ray.setFromCamera(new THREE.Vector2(((event.clientX - edges.left) / edges.width) * 2 - 1, 1 - ((event.clientY - edges.top) / edges.height) * 2), camera);
  onPick(shown[ray.intersectObject(mesh)[0]?.instanceId]?.[0] ?? "");
});
