import { identify } from '../../../parts/capacitors/makers-files/identify.js';
import { describeProblem, problemsOf } from '../../../support/errors.js';
import { readTouchstone } from '../../../support/touchstone/read.js';
import { isCsv, readCsv } from '../../../support/touchstone/read-csv.js';
import { type Attachment, isReport } from '../workspace.js';

export type FileKind = { readonly use: 'parts' | 'measured' | undefined } | { readonly problem: string };

const PORT_PAIR = /(?<![a-z\d])(p(ort)?[1-4][ _-]?p(ort)?[1-4]|s[1-4][1-4])(?![a-z\d])/i;

/** Whether a file is a capacitor's or a coupler's, where its ports, its name or its comments tell. */
export function sortFile({ name, bytes }: Attachment): FileKind {
  if (isReport({ name })) return { use: 'measured' };
  try {
    if (isCsv(name) && readCsv(bytes)) return { use: 'measured' };
    const { ports, comments } = readTouchstone(bytes, name);
    if (ports > 2 || PORT_PAIR.test(name.replace(/\.[^.]*$/, ''))) return { use: 'measured' };
    const { maker, statedPf } = identify(name, comments);
    return { use: maker && statedPf.length > 0 ? 'parts' : undefined };
  } catch (error) {
    return { problem: describeProblem(problemsOf(error)[0]) };
  }
}
