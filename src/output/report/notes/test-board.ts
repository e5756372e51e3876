/** What the report says of a test board: its connectors, its launches and its coupon. */

import type { Design } from '../../../design/design.js';
import { describeFigures } from '../../../design/verdict/explain.js';
import { isUsable } from '../../../design/verdict/judge.js';
import type { Layout, Port } from '../../../geometry/board/layout.js';
import { fitsPanel } from '../../../geometry/board/rule-check.js';
import { heightOf, widthOf } from '../../../geometry/shapes.js';
import { type Coupon, couponOf, withCoupon } from '../../../geometry/test-board/coupon.js';
import { LAUNCH_SETBACK_MM } from '../../../geometry/test-board/launch.js';
import { launchImpedanceOhm } from '../../../geometry/test-board/launch-match.js';
import { connectorOf, type Fit, fitOf, type LaunchSizes } from '../../../spec/presets/connectors.js';
import { isForBand, limitsOf, type Spec } from '../../../spec/spec.js';
import { boardThicknessMm } from '../../../spec/stack-up.js';
import { feedLine } from '../../../substrate/lines/surroundings.js';
import { decimal, fixed, formatFrequency, formatLength, formatSize } from '../../../support/format.js';

type Line = string | false;

/** The keys that report.json's `board` gains with connectors, besides the figures. */
export interface TestBoard {
  /** The reference planes of board.s4p: the board's edges, where the connectors' flanges lie. */
  readonly ports: readonly Port[];
  /** Just inside the launches, where each run is still a plain line: the place for another simulator's ports. */
  readonly simulationPlaneXMm: number;
  readonly connector: { readonly name: string; readonly maker: string; readonly partNumber: string; readonly fit: Fit };
  readonly launch: LaunchSizes & { readonly lengthMm: number; readonly impedanceOhm: number };
  readonly coupon: Coupon;
  /** Of the board in gerber-with-coupon.zip. */
  readonly sizeWithCouponMm: readonly number[];
}

/** The launches have been simulated with their connectors up to here. */
const CHECKED_TO_HZ = 6e9;

const sizeWithCoupon = (spec: Spec, layout: Layout) => {
  const { outline } = withCoupon(spec, layout);
  return [widthOf(outline), heightOf(outline)];
};

export function testBoardOf({ spec, layout }: Design): TestBoard | undefined {
  const { launch, ports, connectors } = layout;
  if (!launch) return undefined;
  const { connector, edge, sizes, startX } = launch;
  const { name, maker, partNumber } = connector;
  return {
    ports: ports
      .slice(0, connectors.length)
      .map((port) => ({ ...port, xMm: Math.sign(port.xMm) * edge.x, yMm: Math.sign(port.yMm) * edge.y })),
    simulationPlaneXMm: Math.floor(10 * startX - 1) / 10,
    connector: { name, maker, partNumber, fit: fitOf(connector, spec.substrate) },
    launch: { ...sizes, lengthMm: edge.x - startX, impedanceOhm: launchImpedanceOhm(spec, sizes) },
    coupon: couponOf(spec, layout),
    sizeWithCouponMm: sizeWithCoupon(spec, layout),
  };
}

export function testBoardAssumptions(design: Design): Line[] {
  const { spec, prediction } = design;
  const { launch, run, cell } = design.layout;
  if (!launch || !run) return [];
  const [{ fab }, ports] = [spec, design.layout.connectors.length];
  const { connector, sizes, edge, startX } = launch;
  const runs =
    prediction.model === 'field' ? 'are solved with the coupler' : 'count as plain lines, without their bends';
  return [
    `The test board is tuned and judged at its connectors. The verdict, the spread, the yield, board.s${ports}p and the two-port files have their reference planes at its edges, x = ±${formatLength(edge.x)}. ` +
      `response.s${ports}p and the figures at the coupler's ports have theirs at x = ±${formatLength(cell.port.x)}, without the lines to the connectors.`,
    `The lines to the connectors ${runs}, out to x = ±${formatLength(startX)}. Each launch counts as ${formatLength(edge.x - startX)} more of matched line. ` +
      "The prediction leaves out the launch's own reflection, the small difference in its delay, and the connector's body. The coupon measures all three.",
    `Each launch is matched to the connector's ${decimal(connector.impedanceOhm)} ohm. It has a ${formatLength(sizes.landWidthMm)} land, ${formatLength(sizes.groundGapMm)} from the ground beside it, ` +
      `over ${sizes.cutOutMm > 0 ? `a ${formatLength(sizes.cutOutMm)} slot in every ground plane` : 'unbroken ground'}. That assumes solder between the flange and the ground on both faces. ` +
      `These sizes of the connector are typical ones, not from its maker's drawing: ${connector.estimated.join(', ')}.`,
    fab.edgeClearanceMm > LAUNCH_SETBACK_MM &&
      `Copper keeps the fab's ${formatLength(fab.edgeClearanceMm)} from the edge everywhere but under the connectors, where it stops ${formatLength(LAUNCH_SETBACK_MM)} short. KiCad's rules have the same exception.`,
  ];
}

export function testBoardWarnings(design: Design): Line[] {
  const { spec, layout } = design;
  const { figures, cellFigures = figures } = design.prediction;
  const { launch, cell } = layout;
  if (!launch) return [];
  const { substrate, impedanceOhm, frequencyHz, fab } = spec;
  const { connector, sizes } = launch;
  const [part, fit, thicknessMm] = [
    layout.connectors[0].part,
    fitOf(connector, substrate),
    boardThicknessMm(substrate),
  ];
  const best = connectorOf({ substrate });
  const mismatch = `${part} is made for a ${formatLength(connector.boardMm)} board, and this one is ${decimal(thicknessMm, 2)} mm`;
  const better = best.boardMm === connector.boardMm ? '' : ` Or use \`connectors: ${best.name}\`.`;
  const stepDb = (ohm: number) =>
    20 * Math.log10(Math.abs(ohm - connector.impedanceOhm) / (ohm + connector.impedanceOhm));
  const underPinOhm = launchImpedanceOhm(spec, sizes);
  const lineOhm = feedLine(spec, cell.port.widthMm)(frequencyHz).impedanceOhm;
  const { outline } = withCoupon(spec, layout);
  const leansOnRuns =
    !isForBand(spec) &&
    design.verdict.meetsTarget &&
    (!isUsable(cellFigures) || Math.abs(cellFigures.imbalanceDb) > limitsOf(spec).imbalanceDb);
  return [
    leansOnRuns &&
      `The coupler is tuned together with the lines to its connectors. Without them it has ${describeFigures(cellFigures, frequencyHz)}, so build it without connectors before you put it on another board.`,
    fit === 'shim' &&
      `${mismatch}. Solder ${decimal(connector.boardMm - thicknessMm, 2)} mm of copper shim between each lower leg and the board, so that the pin lies on its land.${better}`,
    fit === 'too thick' &&
      `${mismatch}, so it will not go on.${better || ' No listed connector takes such a board: find one whose slot does and that fits these lands, or use a thinner board.'}`,
    impedanceOhm !== connector.impedanceOhm &&
      `This is a ${decimal(impedanceOhm)} ohm design, and ${part} is a ${decimal(connector.impedanceOhm)} ohm connector. Each launch reflects about ${fixed(stepDb(lineOhm), 0)} dB, which the prediction leaves out. ` +
        `Measure in ${decimal(connector.impedanceOhm)} ohm, de-embed the launches with the coupon, and renormalise.`,
    stepDb(underPinOhm) > -30 &&
      `The line under each connector's pin has ${fixed(underPinOhm, 0)} ohm, and the prediction leaves out what that reflects. ${spec.launch ? 'Remove `launch` from the spec to have it matched.' : "The connector's lands and the fab's limits allow no better match."}`,
    frequencyHz > CHECKED_TO_HZ &&
      `The launches have been simulated only up to ${formatFrequency(CHECKED_TO_HZ)}. Measure the coupon to learn what they do at ${formatFrequency(frequencyHz)}.`,
    fab.maxSizeMm !== undefined &&
      !fitsPanel(outline, fab.maxSizeMm) &&
      `With its coupon the board is ${formatSize([widthOf(outline), heightOf(outline)])}, which is more than the fab makes. Order gerber.zip, which has no coupon.`,
  ];
}

/** Rows for the table of what to order. */
export function testBoardOrderRows({ spec, layout }: Design): string[][] {
  const { connectors } = layout;
  if (connectors.length === 0) return [];
  const { shortMm, longMm } = couponOf(spec, layout);
  return [
    ['Connectors', `${connectors.length} × ${connectors[0].part}, and 4 more for the coupon`],
    [
      'Coupon',
      `Optional: two test lines of ${formatLength(shortMm)} and ${formatLength(longMm)}, which measure the laminate. To have them, order gerber-with-coupon.zip in place of gerber.zip. That board is ${formatSize(sizeWithCoupon(spec, layout))}`,
    ],
  ];
}
