import type { Design } from '../design/design.js';
import { writePinnedSpec } from '../design/pinned-spec.js';
import { withCoupon } from '../geometry/test-board/coupon.js';
import { refsOf } from '../parts/resistors/choice.js';
import { cellOnly } from '../simulation/models/models.js';
import { terminationOf } from '../simulation/termination/termination.js';
import { didYouMean, quote } from '../spec/read/nearest.js';
import { SpecError } from '../support/errors.js';
import { decimal, toJson } from '../support/format.js';
import { analyseIdeal } from '../synthesis/ideal.js';
import { sweepModel } from '../synthesis/response.js';
import { writeDxf, writeDxfR12 } from './cad/dxf.js';
import { writeGdsii } from './cad/gdsii.js';
import { type Files, fabFiles, writeZip } from './fab/fab-files.js';
import { writeBom, writePlacement } from './fab/parts-list.js';
import { kicadFiles } from './kicad/files.js';
import { layoutSvg } from './report/drawing/layout-picture.js';
import { reportPage } from './report/report-page.js';
import { toReport } from './report/to-report.js';
import { writeEmSetup } from './simulators/em-setup.js';
import { writeOpenEms } from './simulators/openems.js';
import { writeSpice } from './simulators/spice.js';
import { twoPortFiles, writeTouchstone } from './simulators/touchstone.js';

export const FORMATS = ['dxf', 'svg', 'gerber', 'bom', 'touchstone', 'report', 'kicad', 'em', 'stl'] as const;
export type Format = (typeof FORMATS)[number];

const inFolder = (folder: string, files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));

const planesAt = (xMm: number) => `Reference planes at x = +/-${decimal(xMm)} mm`;

const WRITERS: Readonly<Record<Exclude<Format, 'report'>, (design: Design) => Files | Promise<Files>>> = {
  dxf: ({ layout }) => ({ 'layout.dxf': writeDxf(layout) }),
  svg: (design) => ({ 'layout.svg': layoutSvg(design) }),
  gerber: (design) => {
    const files = fabFiles(design);
    const panel = design.layout.launch && { ...design, layout: withCoupon(design.spec, design.layout) };
    return {
      ...inFolder('gerber', files),
      'gerber.zip': writeZip(files),
      ...(panel && { 'gerber-with-coupon.zip': writeZip(fabFiles(panel)) }),
    };
  },
  bom: (design) => ({ 'bom.csv': writeBom(design), 'placement.csv': writePlacement(design) }),
  touchstone: ({ spec, response, boardResponse, plan, prediction, layout }) => {
    const ideal = sweepModel(
      (hz) => analyseIdeal(plan.ideal, hz),
      response.map(({ frequencyHz }) => frequencyHz),
    );
    const simulated = `simulated by the ${prediction.model} model`;
    const ofCell = [`branchline ${spec.name}: the drawn layout, ${simulated}`, planesAt(layout.cell.port.x)];
    const ofBoard = layout.launch && [
      `branchline ${spec.name}: the whole test board, ${simulated}`,
      `${planesAt(layout.launch.edge.x)}, the board's edges; the launches count as matched line`,
    ];
    const [ofLoad, z0] = [
      layout.termination
        ? [`Port 4 ends in ${refsOf(layout.resistors.length)}, with the lands, vias and parasitics`]
        : [],
      spec.impedanceOhm,
    ];
    const loadAt = (plane: 'coupler' | 'edge') =>
      terminationOf(plane === 'edge' ? spec : cellOnly(spec), layout.cell)?.reflection;
    return {
      ...(layout.termination && {
        'response.s3p': writeTouchstone(response, z0, [...ofCell, ...ofLoad], loadAt('coupler')),
        ...(boardResponse &&
          ofBoard && { 'board.s3p': writeTouchstone(boardResponse, z0, [...ofBoard, ...ofLoad], loadAt('edge')) }),
      }),
      'response.s4p': writeTouchstone(response, spec.impedanceOhm, ofCell),
      ...(boardResponse && ofBoard && { 'board.s4p': writeTouchstone(boardResponse, spec.impedanceOhm, ofBoard) }),
      ...inFolder(
        'two-port',
        twoPortFiles(boardResponse ?? response, z0, [...(ofBoard ?? ofCell), ...ofLoad], loadAt('edge')),
      ),
      'ideal.s4p': writeTouchstone(ideal, spec.impedanceOhm, [
        `branchline ${spec.name}: the ideal circuit`,
        'Reference planes at the corners',
      ]),
    };
  },
  kicad: (design) => inFolder('kicad', kicadFiles(design)),
  em: (design) =>
    inFolder('em', {
      'openems.py': writeOpenEms(design),
      'copper-r12.dxf': writeDxfR12(design.layout),
      'layout.gds': writeGdsii(design.layout, design.spec.name),
      'model.cir': writeSpice(design),
      'setup.md': writeEmSetup(design),
      ...(design.verification && {
        'openems.s4p': writeTouchstone(design.verification.response, design.spec.impedanceOhm, [
          `branchline ${design.spec.name}: the drawn layout, simulated by openEMS`,
          planesAt((design.layout.launch?.edge ?? design.layout.cell.port).x),
        ]),
      }),
    }),
  stl: async (design) => inFolder('em', (await import('./cad/stl.js')).stlFiles(design)),
};

export function checkFormats(names: readonly string[]): Format[] {
  const problems = names
    .filter((name) => !FORMATS.some((format) => format === name))
    .map((name) => ({
      field: 'formats',
      message: `${quote(name)} is not a format; ${didYouMean(name, FORMATS)}Choose from ${FORMATS.join(', ')}`,
    }));
  if (problems.length > 0) throw new SpecError(problems);
  return FORMATS.filter((format) => names.includes(format));
}

/** The output folder's contents by relative path. report.json and spec.yaml are always among them. The same design gives the same bytes. */
export async function exportFiles(design: Design, formats: readonly Format[] = FORMATS): Promise<Files> {
  const report = toReport(design);
  const files: Files = { 'report.json': toJson(report), 'spec.yaml': writePinnedSpec(design) };
  for (const format of checkFormats(formats))
    if (format !== 'report') Object.assign(files, await WRITERS[format](design));
  // Last, as it links to the others.
  if (formats.includes('report')) files['report.html'] = reportPage(design, report, Object.keys(files));
  return files;
}
