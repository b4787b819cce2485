// The site of a recording. Each scene has a floor of its own, with no lift, so that no robot takes another scene's task.

const SCENES = [
  "offline", "stalled", "moving", "stopped", "waiting", "closed", "returning", "relocated", "repair", "early",
  "charging", "nocharge", "drained",
  "promised", "carrying", "failed", "cancelled", "blocked", "astray", "refusing", "plugged", "suspect",
];

const SCENES_WITH_CHARGER = ["charging", "nocharge", "drained", "plugged"];

export function site() {
  const floors = [mainFloor(), ...SCENES.map(sceneFloor)];
  return {
    name: "recorded",
    allowUnlinkedFloors: true,
    nodes: floors.flatMap((floor) => floor.nodes),
    edges: floors.flatMap((floor) => floor.edges),
    zones: [
      { id: "door", edges: ["pharmacy~lobby"] },
      { id: "lift", edges: ["lobby~ward", "lobby~lab"], meanFreeSeconds: 600, meanBlockedSeconds: 90.5 },
      { id: "works", edges: ["lobby~garage"] },
      { id: "waiting-door", edges: ["waiting-store~hall"] },
    ],
  };
}

function mainFloor() {
  return {
    nodes: [
      { id: "pharmacy", floor: "main", x: 0, y: 0, tags: ["hub"] },
      { id: "lobby", floor: "main", x: 10, y: 0 },
      { id: "ward", floor: "main", x: 20, y: 0, tags: ["station"] },
      { id: "lab", floor: "main", x: 10, y: 12.5, tags: ["station"] },
      { id: "garage", floor: "main", x: 10, y: -10, tags: ["parking", "charger"] },
      { id: "chute", floor: "main", x: 30, y: 0 },
    ],
    edges: [
      { id: "pharmacy~lobby", from: "pharmacy", to: "lobby", travelSeconds: 10 },
      { id: "lobby~ward", from: "lobby", to: "ward", travelSeconds: 10 },
      { id: "lobby~lab", from: "lobby", to: "lab", travelSeconds: 12.5 },
      { id: "lobby~garage", from: "lobby", to: "garage", travelSeconds: 10 },
      // A task is planned before it is ready only by as much as the longest trip, which this edge stretches.
      { id: "ward~chute", from: "ward", to: "chute", travelSeconds: 300, oneWay: true },
    ],
  };
}

/**
 * A line of three nodes: store, hall and ward.
 * @param {string} scene
 */
function sceneFloor(scene) {
  const storeTags = SCENES_WITH_CHARGER.includes(scene) ? ["charger"] : [];
  return {
    nodes: [
      { id: `${scene}-store`, floor: scene, x: 0, y: 0, tags: storeTags },
      { id: `${scene}-hall`, floor: scene, x: 10, y: 0 },
      { id: `${scene}-ward`, floor: scene, x: 20, y: 0 },
    ],
    edges: [
      { id: `${scene}-store~hall`, from: `${scene}-store`, to: `${scene}-hall`, travelSeconds: 10 },
      { id: `${scene}-hall~ward`, from: `${scene}-hall`, to: `${scene}-ward`, travelSeconds: 10 },
    ],
  };
}
