import { foldKey } from './aliases.js';

/** The one known word that a slip of the hand explains. A digit is never a slip: it names another part, size or band. */
export function slipFor(word: string, known: readonly string[]): string | undefined {
  const typed = foldKey(word).slice(0, 64);
  const digitsOf = (text: string) => text.replace(/\D/g, '');
  const candidates = known.filter((name) => digitsOf(name) === digitsOf(typed));
  const letters = typed.length - digitsOf(typed).length;
  for (let edits = 0; edits <= (letters > 8 ? 2 : typed.length > 2 ? 1 : 0); edits++) {
    const found = candidates.filter((name) => editDistance(typed, foldKey(name)) === edits);
    if (found.length > 0) return only(found);
  }
  return undefined;
}

/** The one known word that was mistyped, cut short or added to. */
export function wordMeantBy(word: string, known: readonly string[]): string | undefined {
  const typed = foldKey(word);
  const begins = (whole: string, part: string) =>
    part.length >= 4 && whole.startsWith(part) && !/^\d/.test(whole.slice(part.length));
  return (
    slipFor(word, known) ?? only(known.filter((name) => begins(foldKey(name), typed) || begins(typed, foldKey(name))))
  );
}

/** A question to put before a remedy, with its trailing space; empty when nothing is near. */
export function didYouMean(word: string, known: readonly string[]): string {
  const meant = wordMeantBy(word, known);
  return meant === undefined ? '' : `did you mean "${meant}"? `;
}

const only = (words: readonly string[]) => (words.length === 1 ? words[0] : undefined);

/** Two neighbours swapped count as one edit. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= a.length; i++) {
    const [row, previous] = [[i], rows[i - 1]];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** A user's text, quoted and cut short, with control characters escaped, for use in a message. */
export const quote = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
