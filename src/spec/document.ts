import { isAlias, isMap, isNode, isScalar, isSeq, Lexer, LineCounter, Parser, parseDocument } from 'yaml';
import { type Problem, SpecError } from '../errors.js';
import { LIMITS } from './limits.js';

/** YAML or JSON as plain data, with every scalar as the text that was typed. */
export interface SpecDocument {
  readonly data: unknown;
  /** The line of a dotted field, or else of the nearest key that encloses it. */
  readonly lineOf: (field: string) => number | undefined;
  /** Keys given twice. The rest of the document can still be checked. */
  readonly problems: readonly Problem[];
}

/** Keys match whatever their case and separators: `lossTangent`, `loss_tangent`, `LOSS TANGENT`. */
export const foldKey = (key: string): string => key.toLowerCase().replace(/[\s_-]/g, '');

export function readDocument(text: string): SpecDocument {
  refuseDeepNesting(text);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, lineCounter });
  const lineAt = (node: unknown) => lineCounter.linePos(isNode(node) ? (node.range?.[0] ?? 0) : 0).line;
  if (document.errors.length > 0) {
    const byLine = new Map(
      document.errors.toReversed().map((error) => [lineCounter.linePos(error.pos[0]).line, error]),
    );
    throw new SpecError(
      [...byLine].reverse().map(([line, { code, message }]) => ({ field: '', line, message: explain(code, message) })),
    );
  }

  const lines = new Map<string, number>();
  const problems: Problem[] = [];
  let aliases = 0;
  const toData = (node: unknown, path: readonly string[]): unknown => {
    if (isAlias(node)) {
      const target = node.resolve(document);
      if (target && ++aliases <= LIMITS.aliases) return toData(target, path);
      const message = target
        ? `more than ${LIMITS.aliases} YAML aliases; write the values out`
        : 'a leading * is a YAML alias, and this one has no anchor; put the text in quotes';
      throw new SpecError([{ field: path[0] ?? '', line: lineAt(node), message }]);
    }
    if (isSeq(node)) {
      return node.items.map((item, index) => {
        lines.set(foldKey([...path, index].join('.')), lineAt(item));
        return toData(item, [...path, String(index)]);
      });
    }
    if (isMap(node)) {
      const seen = new Set<string>();
      const entries = node.items.map(({ key, value }) => {
        const name = isScalar(key) ? String(key.value) : '?';
        const [field, line] = [[...path, name].join('.'), lineAt(key)];
        if (seen.has(foldKey(name))) problems.push({ field, line, message: 'is given twice; keep one' });
        else lines.set(foldKey(field), line);
        seen.add(foldKey(name));
        return [name, toData(value, [...path, name])];
      });
      return Object.fromEntries(entries);
    }
    if (!isScalar(node)) return null;
    return node.type === 'PLAIN' && /^(|~|null)$/i.test(String(node.value)) ? null : String(node.value);
  };

  const lineOf = (field: string): number | undefined =>
    lines.get(foldKey(field)) ?? (field.includes('.') ? lineOf(field.slice(0, field.lastIndexOf('.'))) : undefined);
  return { data: toData(document.contents, []), lineOf, problems };
}

/** Watches the parser's own stack, so that nothing recursive ever sees a deep document. */
function refuseDeepNesting(text: string): void {
  const parser = new Parser();
  for (const token of new Lexer().lex(text)) {
    Array.from(parser.next(token));
    if (parser.stack.length > LIMITS.nesting + 2) {
      const line = text.slice(0, parser.offset).split('\n').length;
      const message = `nested more than ${LIMITS.nesting} levels deep; a spec needs three`;
      throw new SpecError([{ field: '', line, message }]);
    }
  }
}

function explain(code: string, message: string): string {
  if (code === 'TAB_AS_INDENT') return 'YAML cannot be indented with tabs; use spaces';
  if (code === 'MULTIPLE_DOCS') return 'the file holds more than one YAML document; keep one spec to a file';
  return `not valid YAML or JSON (${message}); check the indentation, brackets and quotes here`;
}
