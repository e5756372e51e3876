import { decimal, formatLength } from '../../support/format.js';
import type { Fab, SolderMask } from '../board.js';
import { FAB_PRESETS } from '../presets/boards.js';
import { type BoardFields, fabSchema, heavyCopperSchema, profilesSchema } from '../schema/board.js';

type Fields = NonNullable<BoardFields['fab']>;
type Unstated = 'coils' | 'widthTolerance' | 'copperTolerance';
type Keys = Required<Omit<Fields, 'preset' | 'notes' | Unstated>> & Pick<Fields, Unstated>;

const PRESETS = Object.fromEntries(
  [...FAB_PRESETS].map(([name, { heavyCopper = [], profiles = [], ...keys }]) => [
    name,
    {
      keys: fabSchema.parse(keys) as Keys,
      heavyCopper: heavyCopperSchema.parse(heavyCopper),
      profiles: profilesSchema.parse(profiles),
    },
  ]),
);

/**
 * A laminate that only one fab sells comes from that fab, unless the spec names another. Its finishes, panel, mask,
 * tolerances and rules for coils then hold. The other drawing rules stay generic, which every fab meets.
 */
function sellerOf({ preset, name }: Fields, seller?: string): Keys | undefined {
  return seller && preset === undefined && name === undefined ? PRESETS[seller].keys : undefined;
}

/** `seller` is the preset of the one fab that sells the laminate. */
export function resolveFab(fields: Fields, copperMm = 0, seller?: string): Fab {
  const { preset = 'generic', ...given } = fields;
  const base = PRESETS[preset].keys;
  const all = { ...base, ...given };
  const from = sellerOf(fields, seller);
  const { finishes, maxSize, makes, coils, widthTolerance, copperTolerance } = { ...base, ...from, ...given };
  const heavy = heavyCopperLimits(preset, copperMm);
  const minTraceMm = given.minTrace ?? Math.max(base.minTrace, heavy?.minTrace ?? 0);
  const minSpaceMm = given.minSpace ?? Math.max(base.minSpace, heavy?.minSpace ?? 0);
  const widened = [
    minTraceMm > all.minTrace && `traces of ${formatLength(minTraceMm)}`,
    minSpaceMm > all.minSpace && `spaces of ${formatLength(minSpaceMm)}`,
  ].filter(Boolean);
  return {
    name: given.name ?? base.name + (Object.keys(given).length > 0 ? ', with changes from the spec' : ''),
    minTraceMm,
    minSpaceMm,
    viaDrillMm: all.viaDrill,
    viaPadMm: all.viaPad,
    holeToHoleMm: all.holeToHole,
    edgeClearanceMm: all.edgeClearance,
    maskExpansionMm: all.maskExpansion,
    maskWebMm: all.maskWeb,
    ...(coils && { coils }),
    ...(widthTolerance !== undefined && { widthTolerancePercent: widthTolerance }),
    ...(copperTolerance !== undefined && { copperTolerancePercent: copperTolerance }),
    finishes,
    ...(maxSize !== 'none' && { maxSizeMm: maxSize }),
    makes: {
      ...(makes.layers && { layers: makes.layers }),
      ...(makes.copper && { copperMm: makes.copper }),
      ...(makes.thickness && { thicknessMm: makes.thickness }),
      ...(makes.laminates && { laminates: makes.laminates }),
    },
    notes: given.notes ?? [
      ...(from
        ? [
            `The laminate comes from the ${from.name} service, so that service's finishes, mask, tolerances and largest size apply`,
          ]
        : []),
      ...(widened.length > 0
        ? [`Etching ${decimal(1000 * copperMm, 1)} µm copper needs ${widened.join(' and ')}`]
        : []),
    ],
  };
}

/** The limits of the nearest weight on sale, if that is over 1 oz. Where the fab states none, the generic fab's. */
function heavyCopperLimits(preset: string, copperMm: number) {
  const quarterOunceMm = 0.00875;
  if (copperMm < 6 * quarterOunceMm) return undefined;
  return [preset, 'generic']
    .flatMap((name) => PRESETS[name].heavyCopper)
    .find(({ copper }) => copper + quarterOunceMm > copperMm);
}

/** The cross-section that the fab makes of this weight of copper, if it publishes one. */
export function fabProfile(fields: Fields, copperMm: number, seller?: string) {
  const { profiles } = PRESETS[seller && sellerOf(fields, seller) ? seller : (fields.preset ?? 'generic')];
  return profiles.find(({ copper }) => Math.abs(copper - copperMm) < 0.001);
}

export function resolveSolderMask(fields: Fields, seller?: string): SolderMask {
  const base = sellerOf(fields, seller) ?? PRESETS[fields.preset ?? 'generic'].keys;
  return {
    onLaminateMm: fields.maskThickness ?? base.maskThickness,
    onCopperMm: fields.maskOverCopper ?? fields.maskThickness ?? base.maskOverCopper,
    permittivity: fields.maskPermittivity ?? base.maskPermittivity,
    lossTangent: fields.maskLossTangent ?? base.maskLossTangent,
  };
}

/** For a board that a program made without one. */
export const USUAL_SOLDER_MASK = resolveSolderMask({});
