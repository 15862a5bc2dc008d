// Each part is modelled in metres about its own origin, with Y up. bom.json puts them together.
import type { Material, Piece } from './glb.ts';
import {
  alongX,
  alongZ,
  cylinder,
  lathe,
  mapPoints,
  moved,
  pod,
  ring,
  steps,
  type Surface,
  tube,
  turned,
} from './shapes.ts';

const SHELL: Material = { name: 'Shell', color: [0.85, 0.86, 0.88], metal: 0, roughness: 0.3 };
const ORANGE: Material = { name: 'Orange', color: [0.9, 0.17, 0.01], metal: 0.2, roughness: 0.4 };
const CARBON: Material = { name: 'Carbon', color: [0.02, 0.02, 0.025], metal: 0, roughness: 0.35 };
const NYLON: Material = { name: 'Nylon', color: [0.06, 0.065, 0.075], metal: 0, roughness: 0.6 };
const STEEL: Material = { name: 'Steel', color: [0.7, 0.72, 0.75], metal: 0.8, roughness: 0.3 };
const COPPER: Material = { name: 'Copper', color: [0.85, 0.4, 0.2], metal: 0.8, roughness: 0.35 };
const GLASS: Material = { name: 'Glass', color: [0.01, 0.04, 0.16], metal: 0.4, roughness: 0.05 };

/** Narrows a shape towards the nose, which points along Z. */
const tapered = (surfaces: Surface[]): Surface[] =>
  mapPoints(surfaces, ([x, y, z]) => [x * (1 - 1.1 * z), y * (1 - 1.6 * z), z]);

const fuselage: Piece[] = [
  [SHELL, tapered(moved([0, 0.008, 0], pod([0.125, 0.058, 0.21], 0.65)))],
  [ORANGE, tapered(pod([0.13, 0.012, 0.216], 0.62))],
  [NYLON, tapered(moved([0, -0.012, 0], pod([0.115, 0.04, 0.195], 0.55)))],
  [GLASS, moved([0, 0.024, 0.052], pod([0.055, 0.026, 0.075], 0.9))],
];

/** From the middle of the fuselage along X, to a motor mount at 0.225. */
const arm: Piece[] = [
  [CARBON, alongX(cylinder(0.008, 0.04, 0.21))],
  [NYLON, alongX(cylinder(0.0115, 0.05, 0.098))],
  [ORANGE, alongX(cylinder(0.0095, 0.098, 0.103))],
  [SHELL, moved([0.216, 0, 0], pod([0.066, 0.022, 0.04], 0.45))],
];

const motor: Piece[] = [
  [NYLON, cylinder(0.015, 0, 0.005)],
  ...steps(12, (turn): Piece => [
    COPPER,
    turned(2 * Math.PI * turn, moved([0.011, 0, 0], cylinder(0.0026, 0.004, 0.011))),
  ]).slice(1),
  [CARBON, cylinder(0.015, 0.009, 0.022)],
  [ORANGE, lathe([0.014, 0.022], [0.014, 0.024], [0.006, 0.026], [0, 0.026])],
  [STEEL, cylinder(0.003, 0.026, 0.034)],
];

/** Nine inches across. `hand` is 1 for one that lifts as it turns clockwise, seen from above. */
function propeller(hand: 1 | -1): Piece[] {
  const sections = steps(32, (fraction) => {
    const span = Math.sin((Math.PI / 2) * fraction);
    const chord = (0.005 + 0.01 * Math.sin(Math.PI * span ** 0.7)) * Math.sqrt(1 - span ** 12);
    const pitch = hand * (0.5 - 0.36 * span);
    return ring((cos, sin) => {
      const [along, up] = [chord * cos, -0.13 * chord * sin];
      const y = along * Math.sin(pitch) + up * Math.cos(pitch);
      return [0.1143 * span, y, along * Math.cos(pitch) - up * Math.sin(pitch)];
    });
  });
  const blades = (rings: Surface): Surface[] => [rings, ...turned(Math.PI, [rings])];
  return [
    [NYLON, [...blades(sections.slice(0, 23)), ...cylinder(0.008, -0.004, 0.004)]],
    [ORANGE, blades(sections.slice(22))],
    [STEEL, moved([0, 0.004, 0], pod([0.011, 0.016, 0.011], 1))],
  ];
}

/** M3, with a socket head. The origin is under the head. */
const screw: Piece[] = [
  [
    STEEL,
    lathe(
      [0, -0.008],
      [0.0015, -0.008],
      [0.0015, 0],
      [0.00275, 0],
      [0.00275, 0.003],
      [0.0013, 0.003],
    ),
  ],
  [CARBON, lathe([0.0013, 0.003], [0.0013, 0.001], [0, 0.001])],
];

const strut = tube(0.0042, (fraction) => [
  0.065 * Math.sin((Math.PI / 2) * fraction),
  -0.11 * fraction ** 1.5,
]);
const foot = alongZ(cylinder(0.0075, -0.014, 0.014));

const skid: Piece[] = [
  ...[-0.045, 0.045].map((z): Piece => [SHELL, moved([0, 0, z], strut)]),
  [CARBON, moved([0.065, -0.11, 0], alongZ(cylinder(0.0055, -0.1, 0.1)))],
  ...[-0.095, 0.095].map((z): Piece => [ORANGE, moved([0.065, -0.11, z], foot)]),
];

const battery: Piece[] = [
  [NYLON, pod([0.056, 0.026, 0.085], 0.25)],
  ...[-0.02, 0.02].map((z): Piece => [ORANGE, moved([0, 0, z], pod([0.058, 0.028, 0.011], 0.2))]),
];

/** Hangs from its origin, and holds the camera 0.045 below it. */
const gimbal: Piece[] = [
  [NYLON, cylinder(0.013, -0.016, 0)],
  [
    STEEL,
    tube(0.003, (fraction) => [
      0.028 * Math.cos(Math.PI * fraction),
      0.028 * Math.sin(Math.PI * fraction) - 0.045,
    ]),
  ],
  ...[-0.026, 0.026].map((x): Piece => [
    NYLON,
    moved([x, -0.045, 0], alongX(cylinder(0.009, -0.006, 0.006))),
  ]),
];

const camera: Piece[] = [
  [SHELL, pod([0.041, 0.033, 0.038], 0.4)],
  [CARBON, alongZ(lathe([0.013, 0.015], [0.013, 0.032], [0.011, 0.032], [0.01, 0.029]))],
  [ORANGE, alongZ(cylinder(0.0136, 0.025, 0.028))],
  [GLASS, moved([0, 0, 0.029], pod([0.021, 0.021, 0.007], 1))],
];

/** By the names that the BOM uses as sources. */
export const PARTS: Record<string, { description: string; pieces: Piece[] }> = {
  Fuselage: { description: 'Moulded shell with a canopy', pieces: fuselage },
  Arm: { description: '16 mm carbon tube with a motor mount', pieces: arm },
  Motor: { description: '30 mm brushless outrunner', pieces: motor },
  'Propeller CW': { description: '9 inch, clockwise', pieces: propeller(1) },
  'Propeller CCW': { description: '9 inch, counterclockwise', pieces: propeller(-1) },
  'Screw M3x8': { description: 'Socket head, stainless', pieces: screw },
  Skid: { description: 'One side of the landing gear', pieces: skid },
  Battery: { description: 'Lithium polymer pack with straps', pieces: battery },
  Gimbal: { description: 'Pan and tilt yoke', pieces: gimbal },
  Camera: { description: 'Camera with a wide lens', pieces: camera },
};
