import type { Problem } from '../../support/errors.js';
import { formatLength } from '../../support/format.js';
import { type Fab, profileOf, type Substrate } from '../board.js';
import { SUBSTRATE_PRESETS } from '../presets/boards.js';
import { connectorOf, legLandsMm } from '../presets/connectors.js';
import { fabPresetFor } from '../presets/laminate-names.js';
import type { BoardFields } from '../schema/board.js';
import type { SpecFields } from '../schema/schema.js';
import type { Spec } from '../spec.js';
import { boardThicknessMm, pliesOf } from '../stack-up.js';
import { fabProfile, resolveFab, resolveSolderMask } from './fab.js';
import { passesFor, resolveSubstrate } from './substrate.js';

export { resolveFab, resolveSubstrate };

export interface Board {
  readonly substrate: Substrate;
  readonly fab: Fab;
}

/** `frequency` is the design frequency, at which the substrate's permittivity and loss tangent are given. */
export function resolveBoard(fields: BoardFields & { readonly frequency: number }): Board {
  const substrate = resolveSubstrate(fields.substrate, fields.frequency);
  const preset = SUBSTRATE_PRESETS.get(fields.substrate.preset ?? '');
  const named = fields.fab?.preset;
  const fabKeys = { ...fields.fab, ...(named && { preset: fabPresetFor(named, substrate.layers) }) };
  const fab = resolveFab(fabKeys, substrate.copperMm, preset?.fab);
  const { copper, stack, etch } = fields.substrate;
  // A spec that states its own copper is taken at its word.
  const made = copper === undefined && !stack ? fabProfile(fabKeys, substrate.copperMm, preset?.fab) : undefined;
  const { finishedCopper, topNarrower } = { ...made, ...fields.substrate };
  return {
    substrate: {
      ...substrate,
      ...(finishedCopper !== undefined && { finishedCopperMm: finishedCopper }),
      ...(topNarrower && { topNarrowerMm: topNarrower }),
      ...(etch && { etchMm: etch }),
      finish: fields.finish ?? fab.finishes?.find((finish) => finish === preset?.finish) ?? fab.finishes?.[0],
      mask: fields.mask ?? 'open',
      solderMask: resolveSolderMask(fabKeys, preset?.fab),
    },
    fab,
  };
}

/** Faults that take more than one of the board's keys to see. */
export function checkBoardKeys({ substrate, fab }: Board): Problem[] {
  const problems: Problem[] = [];
  const check = (holds: boolean, field: string, message: string) => holds || problems.push({ field, message });
  const { finish, heightMm, heightTolerancePercent: spread = 0, nominalThicknessMm: nominalMm } = substrate;
  check(
    substrate.permittivity > 0,
    'substrate.permittivity',
    'is required without a preset; add it, like `permittivity: 3.66`',
  );
  if (heightMm === 0 && (nominalMm === undefined || substrate.layers > 2))
    problems.push({
      field: 'substrate.height',
      message: 'is required without a preset; add it, like `height: 0.508 mm`',
    });
  else if (nominalMm !== undefined) problems.push(...checkThickness(substrate, nominalMm));
  check(spread >= 0 && spread <= 20, 'substrate.heightTolerance', 'is out of range; use 0 to 20 % of the height');
  const { thicknessMm, topNarrowerMm } = profileOf(substrate);
  const slope = `${formatLength(topNarrowerMm)} slopes the sides of ${formatLength(thicknessMm)} copper by over 45°; use at most ${formatLength(2 * thicknessMm)}`;
  check(topNarrowerMm <= 2 * thicknessMm, 'substrate.topNarrower', slope);
  const { etchMm = 0 } = substrate;
  const cut = `${formatLength(etchMm)} would etch away the fab's narrowest trace, of ${formatLength(fab.minTraceMm)}; make it smaller, or raise fab.minTrace`;
  check(-etchMm < fab.minTraceMm, 'substrate.etch', cut);
  const closed = `${formatLength(etchMm)} would close the fab's narrowest gap, of ${formatLength(fab.minSpaceMm)}; make it smaller, or raise fab.minSpace`;
  check(etchMm < fab.minSpaceMm, 'substrate.etch', closed);
  const ring = `${formatLength(fab.viaPadMm)} leaves no ring around a ${formatLength(fab.viaDrillMm)} drill; make it larger`;
  check(fab.viaPadMm > fab.viaDrillMm, 'fab.viaPad', ring);
  if (finish && fab.finishes && !fab.finishes.includes(finish)) {
    const message = `this board's fab does not sell ${finish}; write ${fab.finishes.map((sold) => `\`finish: ${sold}\``).join(' or ')}, or name another fab`;
    problems.push({ field: 'finish', message });
  }
  return problems;
}

function checkThickness(substrate: Substrate, nominalMm: number): Problem[] {
  const dielectrics = pliesOf(substrate).flatMap(({ kind, thicknessMm }) => (kind === 'copper' ? [] : [thicknessMm]));
  const sumMm = boardThicknessMm(substrate);
  const fault =
    (Math.min(...dielectrics) < 0.01 &&
      `is too thin for ${substrate.layers} layers of this copper and height; make it larger, or list every foil and dielectric in substrate.stack`) ||
    (Math.max(...dielectrics) > 10 && 'makes a dielectric over 10 mm thick; make it smaller') ||
    (!passesFor(sumMm, nominalMm) &&
      `differs by over 10 % from the ${formatLength(sumMm)} that the foils and dielectrics add up to; leave it out, or state substrate.layers, like \`layers: 4\`, if the board has more`);
  return fault ? [{ field: 'substrate.thickness', message: `${formatLength(nominalMm)} ${fault}` }] : [];
}

export function resolveConnectors({
  connectors = 'none',
  launch = {},
}: SpecFields): Pick<Spec, 'connectors' | 'connector' | 'launch'> {
  const pins = Object.entries(launch).flatMap(([key, mm]) => (mm === undefined ? [] : [[`${key}Mm`, mm]]));
  return {
    connectors: connectors === 'none' ? connectors : 'sma-edge',
    ...(connectors !== 'none' && connectors !== 'sma-edge' && { connector: connectors }),
    ...(pins.length > 0 && { launch: Object.fromEntries(pins) }),
  };
}

/** Pinned sizes that the connector cannot be soldered to. */
export function checkLaunch(spec: Spec): Problem[] {
  if (!spec.launch) return [];
  if (spec.connectors === 'none')
    return [{ field: 'launch', message: 'means nothing without connectors; add `connectors: sma-edge`, or remove it' }];
  const connector = connectorOf(spec);
  const { pin, coax } = connector;
  const { landWidthMm = pin.landMm, groundGapMm = 0, cutOutMm = 0 } = spec.launch;
  const room = legLandsMm(connector);
  // biome-ignore format: a table
  const faults = {
    landWidth: (landWidthMm < pin.diameterMm || landWidthMm >= coax.outerMm) &&
      `must be between the pin's ${formatLength(pin.diameterMm)} and the insulator's ${formatLength(coax.outerMm)}`,
    groundGap: landWidthMm / 2 + groundGapMm > room + 1e-6 &&
      `reaches under the connector's legs; use ${formatLength(room - landWidthMm / 2)} or less`,
    cutOut: cutOutMm > 2 * room && `reaches under the connector's legs; use ${formatLength(2 * room)} or less`,
  };
  return Object.entries(faults).flatMap(([key, message]) => (message ? [{ field: `launch.${key}`, message }] : []));
}
