/** The impedance of the board under a connector's pin, from the charges on its cross-section. */
import { influence, middleOf, type Panel, panelsOf, solveCharges } from '../../support/math/panels.js';
import { FREE_SPACE_OHM } from '../../support/math/scalar.js';
import type { Point } from '../shapes.js';

/** Half of the cross-section. Distances are from the pin's axis, and depths from the top face. */
export interface LaunchSection {
  readonly permittivity: number;
  /** Of each ground plane; the last is the bottom face. */
  readonly planeDepthsMm: readonly number[];
  readonly pinRadiusMm: number;
  /** Where the land ends, and where the ground beside it and the planes under it begin. */
  readonly landMm: number;
  readonly groundMm: number;
  readonly planeMm: number;
  /** A row of vias, taken as a wall. */
  readonly viasMm: number;
  readonly leg: { readonly innerMm: number; readonly sideMm: number };
}

/** `side` is +1 on the laminate's top face and −1 on its bottom one. */
interface Surface {
  /** Absent where the laminate is bare. */
  readonly volts?: number;
  readonly side?: 1 | -1;
}

const face = (from: Point, to: Point, count: number, surface: Surface) =>
  panelsOf(from, to, count).map((panel) => ({ ...panel, ...surface }));

function outlineOf({
  planeDepthsMm,
  pinRadiusMm: r,
  landMm,
  groundMm,
  planeMm,
  viasMm,
  leg,
}: LaunchSection): (Panel & Surface)[] {
  const bottom = -Math.max(...planeDepthsMm);
  const far = Math.max(leg.innerMm + leg.sideMm, viasMm);
  const crown = (n: number): Point => [r * Math.cos((Math.PI * n) / 8), r + r * Math.sin((Math.PI * n) / 8)];
  const ground = { volts: 0 };
  return [
    ...face([0, 0], [landMm, 0], 10, { volts: 1, side: 1 }),
    // Solder fills the hollow under the pin.
    ...(r > 0
      ? [
          ...face([r, 0], [r, r], 2, { volts: 1 }),
          ...[0, 1, 2, 3].map((n) => ({ from: crown(n), to: crown(n + 1), volts: 1 })),
        ]
      : []),
    ...face([landMm, 0], [groundMm, 0], 12, { side: 1 }),
    ...face([groundMm, 0], [far, 0], 12, { ...ground, side: 1 }),
    ...face([leg.innerMm, 0], [leg.innerMm, leg.sideMm], 2, ground),
    ...face([leg.innerMm, leg.sideMm], [far, leg.sideMm], 2, ground),
    ...face([viasMm, 0], [viasMm, bottom], 6, ground),
    ...face([0, bottom], [planeMm, bottom], 8, { side: -1 }),
    // A plane between the first and the last is screened by them.
    ...[...new Set([-planeDepthsMm[0], bottom])].flatMap((y) => face([planeMm, y], [far, y], 16, ground)),
  ];
}

/** Solves for all the charge, free and bound, in empty space: once with the laminate and once without. */
export function sectionImpedanceOhm(section: LaunchSection): number {
  const panels = outlineOf(section);
  const seen = panels.map(middleOf).map(([x, y]) =>
    panels.map((source) => {
      const [own, image] = [influence(source, [x, y]), influence(source, [-x, y])];
      return { potential: own[0] + image[0], field: own[1] + image[1] };
    }),
  );
  const capacitance = (permittivity: number) => {
    /** The free charge on a panel, as a weight on each panel's whole charge. */
    const freeOn = (n: number) => {
      const { from, to, side } = panels[n];
      const jump = ((side ?? 0) * (1 - permittivity) * Math.abs(to[0] - from[0])) / (2 * Math.PI);
      return seen[n].map(({ field }, m) => jump * field + (m !== n ? 0 : side ? (1 + permittivity) / 2 : 1));
    };
    // The last unknown is the potential far away, and the last equation leaves no net charge.
    const rows = [
      ...panels.map(({ volts }, n) =>
        volts === undefined ? [...freeOn(n), 0] : [...seen[n].map(({ potential }) => potential), 1],
      ),
      [...panels.map(() => 1), 0],
    ];
    const charges = solveCharges(rows.map((row, n) => [...row, panels[n]?.volts ?? 0]));
    const onSignal = panels.flatMap(({ volts }, n) => (volts ? freeOn(n).map((weight, m) => weight * charges[m]) : []));
    return 4 * Math.PI * onSignal.reduce((total, charge) => total + charge, 0);
  };
  return FREE_SPACE_OHM / Math.sqrt(capacitance(1) * capacitance(section.permittivity));
}
