/** Mends the slips that pasting and typing leave in YAML, where they can mean only one thing. Every line keeps its number. */
import { type Document, isScalar, Lexer, LineCounter, Parser, parseDocument } from 'yaml';
import { SpecError } from '../../support/errors.js';
import { LIMITS } from '../input-limits.js';

const FENCE = /^\s*(`{3,}|~{3,})\s*[\w-]*\s*$/;
const INDENT = /^[ \t\u3000]+/gm;
const TAB_WIDTHS = [2, 4, 8];

export interface Yaml {
  readonly document: Document.Parsed;
  readonly lineCounter: LineCounter;
}

/** Text that is sound YAML is read as it stands. The document may still have errors. */
export function parseTidied(typed: string): Yaml {
  const text = withoutFences(typed);
  const asTyped = parse(text);
  if (isSound(asTyped) && !isScalar(asTyped.document.contents)) return asTyped;
  const spaced = text.replace(/^([ \t\u3000]*[A-Za-z]\w*)(?: *[：=] *|:(?=[^\s\\/]))/gm, '$1: ');
  const tabbed = spaced.split('\n').findIndex((line) => /^[ \u3000]*\t\s*[^\s#]/.test(line));
  const readings = TAB_WIDTHS.slice(0, tabbed < 0 ? 1 : undefined).map((width) => parse(withSpaces(spaced, width)));
  const sound = readings.filter(isSound);
  if (new Set(sound.map(({ document }) => outline(document))).size > 1) {
    const message =
      'is indented with a tab, and other lines with spaces, so its depth is unclear; use spaces throughout';
    throw new SpecError([{ field: '', line: tabbed + 1, message }]);
  }
  return sound[0] ?? readings[0];
}

const isSound = ({ document }: Yaml) => document.errors.length === 0;

/** The document in one indentation, with no alias expanded. */
const outline = (document: Document) => document.toString({ verifyAliasOrder: false });

function parse(text: string): Yaml {
  refuseDeepNesting(text);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, lineCounter });
  return { document, lineCounter };
}

/** Prose around a Markdown fence becomes comments. A line there that looks like a key is kept, so that none is lost unseen. */
function withoutFences(text: string): string {
  const lines = text.split('\n');
  const fences = lines.filter((line) => FENCE.test(line)).length;
  if (fences === 0) return text;
  let inside = false;
  return lines
    .map((line) => {
      if (FENCE.test(line)) {
        inside = !inside;
        return '';
      }
      return inside || fences === 1 || /^\s*($|#|\w+:\s*\S)/.test(line) ? line : `# ${line}`;
    })
    .join('\n');
}

const withSpaces = (text: string, tabWidth: number) =>
  text.replace(INDENT, (indent) => {
    const step = (column: number, blank: string) =>
      column + (blank === '\t' ? tabWidth - (column % tabWidth) : blank === ' ' ? 1 : 2);
    return ' '.repeat([...indent].reduce(step, 0));
  });

/** Watches the parser's own stack, so that nothing recursive ever sees a deep document. */
function refuseDeepNesting(text: string): void {
  const parser = new Parser();
  for (const token of new Lexer().lex(text)) {
    Array.from(parser.next(token));
    if (parser.stack.length > LIMITS.nesting + 2) {
      const line = text.slice(0, parser.offset).split('\n').length;
      const message = `nested more than ${LIMITS.nesting} levels deep; a spec needs only a few, so check its brackets`;
      throw new SpecError([{ field: '', line, message }]);
    }
  }
}
