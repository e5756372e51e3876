import { expect } from 'vitest';
import { searchFrontier, solveFrontier } from '../../../src/design/search/frontier.js';
import { design, parseSpec, toReport } from '../../../src/index.js';
import { runHere } from '../../../src/support/work/work.js';
import { slowTest } from '../../helpers/tools.js';

slowTest(
  "a point on the plot of area ends with the field solver's figures, which are those that taking it gives",
  () => {
    const { spec } = design(parseSpec('frequency: 915 MHz\nsubstrate: fr4-0.8\nloading: { package: "0201" }'));
    const drafts = runHere(searchFrontier(spec));
    expect(drafts.points.filter(({ unsolved }) => !unsolved)).toEqual([]);

    const draft = drafts.points.find(({ description }) => description.startsWith('two sections, folded, 0201'));
    const reports = [];
    const solved = runHere(solveFrontier({ ...drafts, points: [draft] }, (frontier) => reports.push(frontier)));
    const [{ areaMm2, lossDb, band, specLines, unsolved }] = solved.points;
    expect([reports, unsolved]).toEqual([[solved], undefined]);
    // The closed form is far too hopeful of this one.
    expect(areaMm2).toBeGreaterThan(1.3 * draft.areaMm2);

    const text = [`band: ${band.startHz}-${band.stopHz} Hz`, 'substrate: fr4-0.8', ...specLines].join('\n');
    const taken = toReport(design(parseSpec(text)));
    expect([taken.area.couplerMm2, taken.band.worst.lossDb]).toEqual(
      [areaMm2, lossDb].map((figure) => expect.closeTo(figure, 2)),
    );
  },
);
