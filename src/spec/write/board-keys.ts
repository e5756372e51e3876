import { type CoilRule, type Fab, FINISHES, type Ply, type Substrate } from '../board.js';
import type { Board } from '../resolve/board.js';
import { USUAL_SOLDER_MASK } from '../resolve/fab.js';
import { carriedTo } from '../resolve/substrate.js';
import { pliesOf } from '../stack-up.js';

/** Twelve digits are what a spec keeps. */
const number = (value: number) => Number(value.toPrecision(12));
const mm = (value: number) => `${number(value)} mm`;
const percent = (value: number) => `${number(value)} %`;

/** The spec's keys that give this very board again, with every value stated, so that no preset or default has a say. */
export const boardKeysOf = ({ substrate, fab }: Board) => ({
  substrate: substrateKeys(substrate),
  fab: fabKeys(fab, substrate),
  finish: substrate.finish ?? fab.finishes?.[0] ?? 'silver',
  mask: substrate.mask ?? 'open',
});

function substrateKeys(s: Substrate) {
  const { permittivity, lossTangent, frequencyHz } = knownValues(s);
  return {
    material: s.material,
    permittivity: number(permittivity),
    lossTangent: number(lossTangent),
    ...(frequencyHz !== undefined && { measuredAt: `${number(frequencyHz / 1e6)} MHz` }),
    height: mm(s.heightMm),
    copper: mm(s.copperMm),
    ...(s.finishedCopperMm !== undefined && { finishedCopper: mm(s.finishedCopperMm) }),
    ...(s.topNarrowerMm && { topNarrower: mm(s.topNarrowerMm) }),
    ...(s.etchMm && { etch: mm(s.etchMm) }),
    roughness: mm(s.roughnessMm),
    resistivity: number(s.resistivityOhmM),
    ...(s.thermalConductivityWPerMK !== undefined && { thermalConductivity: number(s.thermalConductivityWPerMK) }),
    layers: s.layers,
    ...(s.nominalThicknessMm !== undefined && { thickness: mm(s.nominalThicknessMm) }),
    ...((s.plies || s.layers > 2) && { stack: pliesOf(s).map(plyKeys) }),
    ...(s.heightTolerancePercent !== undefined && { heightTolerance: percent(s.heightTolerancePercent) }),
    ...(s.permittivityTolerancePercent !== undefined && {
      permittivityTolerance: percent(s.permittivityTolerancePercent),
    }),
    source: s.source,
    estimated: [...s.estimated],
  };
}

/** The source's own values, unless those at the design frequency have since been changed, as by a fit to a measurement. */
function knownValues({ stated, permittivityAtHz, permittivity, lossTangent }: Substrate) {
  const carried = stated && permittivityAtHz !== undefined ? carriedTo(stated, permittivityAtHz) : undefined;
  return stated && carried?.permittivity === permittivity && carried.lossTangent === lossTangent
    ? stated
    : { permittivity, lossTangent, frequencyHz: undefined };
}

/** The first dielectric's values are the substrate's own keys. */
const plyKeys = (ply: Ply, index: number) => ({
  [ply.kind]: mm(ply.thicknessMm),
  ...(ply.kind !== 'copper' &&
    index > 1 && {
      material: ply.material,
      permittivity: number(ply.permittivity),
      lossTangent: number(ply.lossTangent),
    }),
});

const coilKeys = (name: string, rule?: CoilRule) =>
  rule && {
    [name]: {
      ...{ minTrace: mm(rule.minTraceMm), minSpace: mm(rule.minSpaceMm) },
      ...(rule.finishes && { finishes: [...rule.finishes] }),
    },
  };

function fabKeys(fab: Fab, { solderMask = USUAL_SOLDER_MASK }: Substrate) {
  const { layers, copperMm, thicknessMm, laminates } = fab.makes ?? {};
  return {
    name: fab.name,
    minTrace: mm(fab.minTraceMm),
    minSpace: mm(fab.minSpaceMm),
    viaDrill: mm(fab.viaDrillMm),
    viaPad: mm(fab.viaPadMm),
    holeToHole: mm(fab.holeToHoleMm),
    edgeClearance: mm(fab.edgeClearanceMm),
    maskExpansion: mm(fab.maskExpansionMm),
    maskWeb: mm(fab.maskWebMm),
    maskThickness: mm(solderMask.onLaminateMm),
    maskOverCopper: mm(solderMask.onCopperMm),
    maskPermittivity: number(solderMask.permittivity),
    maskLossTangent: number(solderMask.lossTangent),
    ...(fab.coils && { coils: { ...coilKeys('bare', fab.coils.bare), ...coilKeys('covered', fab.coils.covered) } }),
    ...(fab.widthTolerancePercent !== undefined && { widthTolerance: percent(fab.widthTolerancePercent) }),
    ...(fab.copperTolerancePercent !== undefined && { copperTolerance: percent(fab.copperTolerancePercent) }),
    finishes: [...(fab.finishes ?? FINISHES)],
    maxSize: fab.maxSizeMm?.map(mm).join(' x ') ?? 'none',
    makes: {
      ...(layers && { layers: [...layers] }),
      ...(copperMm && { copper: copperMm.map(mm) }),
      ...(thicknessMm && { thickness: thicknessMm.map(mm) }),
      ...(laminates && { laminates: [...laminates] }),
    },
    notes: [...(fab.notes ?? [])],
  };
}
