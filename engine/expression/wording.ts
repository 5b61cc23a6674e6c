import { distance } from 'fastest-levenshtein';

const LONGEST_QUOTE = 60;
const LONGEST_LIST = 12;

/** A user's text as it stands in a message. */
export function quote(text: string): string {
  return `“${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}”`;
}

export function quoteList(
  texts: readonly string[],
  type: 'conjunction' | 'disjunction' = 'conjunction',
): string {
  const items = texts.slice(0, LONGEST_LIST).map(quote);
  if (texts.length > LONGEST_LIST) items.push(`${texts.length - LONGEST_LIST} more`);
  return new Intl.ListFormat('en-GB', { type }).format(items);
}

export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`;
}

/** "Did you mean ...?" if one of `known` is near to `name`, else `otherwise`. */
export function suggest(name: string, known: Iterable<string>, otherwise: string): string {
  let nearest: string | undefined;
  let least = name.length < 3 ? 1 : name.length < 5 ? 2 : 3;
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest === undefined ? otherwise : `Did you mean ${quote(nearest)}?`;
}

/** The remedy for a name that is none of a closed set. */
export function suggestOneOf(name: string, known: readonly string[]): string {
  return suggest(name, known, known.length === 0 ? 'Remove it.' : `Use ${quoteList(known, 'disjunction')}.`);
}
