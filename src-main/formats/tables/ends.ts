/** The headers of the two ends of a link or a demand, which inventories put together from many words. */

export type End = 'from' | 'to';

const WORDS: Record<End, string> = {
  from: 'from source src origin start von quelle de desde origen origine honnan a 1',
  to: 'to target destination dest dst end sink senke nach bis ziel vers hasta destino hova b z 2',
};
const RARER_WORDS: Record<End, string> = {
  from: 'local near head ingress orig originating begin anfang depart debut origem inicio da van od откуда а',
  to: 'remote far tail egress terminating peer neighbor neighbour ende arrivee fin naar do para termination extremite куда б',
};
const NOUNS = 'node site city end user station location pop point endpoint';
/**
 * From the surest to the least: a place, a device at a place, a side, and what a line ends in. None is made of two
 * others, so a header splits into them in one way only.
 */
const RARER_NOUNS = [
  'node site city user station location pop loc town office exchange building facility clli standort knoten ort stadt noeud ville sitio nodo ciudad sito узел станция пункт',
  'device ne router switch host equipment system',
  'side end point seite ende endstelle endpunkt cote extremite lado extremo ponta',
  'termination term',
];
const FILLERS = 'id name code object nom nombre';

const anyOf = (words: string): string => `(?:${words.trim().replace(/\s+/g, '|')})`;

/** "from", "fromnode", "nodefrom", "fromnodeid" and so on; then, a rank lower, "fromname". */
export function endHeaders(end: End): string {
  const words = WORDS[end].split(' ');
  const joined = words.flatMap((word) => NOUNS.split(' ').flatMap((noun) => [word + noun, noun + word]));
  const all = [...words.filter((word) => !/\d/.test(word)), ...joined];
  return [all.flatMap((word) => [word, `${word}id`]), all.map((word) => `${word}name`)]
    .map((rank) => rank.join(' '))
    .join('|');
}

const marker = (end: End): string => anyOf(`${WORDS[end]} ${RARER_WORDS[end]}`);

/** Folded headers such as "aendsitename", "sidez" and "remotedevice", the surest first. */
export function endPatterns(end: End): RegExp[] {
  const more = `${anyOf(`${RARER_NOUNS.join(' ')} ${FILLERS}`)}*`;
  // "End" is a noun too, and "Start end" or "A end" is no far end.
  const other = end === 'to' ? `(?!${more}${marker('from')}${more}$)` : '';
  return RARER_NOUNS.map((nouns) => {
    const noun = `${anyOf(nouns)}${more}`;
    const phrase = `${more}(?:${marker(end)}${more}${noun}|${noun}${marker(end)}${more})`;
    return new RegExp(`^${other}(?:${anyOf(RARER_WORDS[end])}|${phrase})$`);
  });
}

/** The header of a value at one end, such as "lata", "fromlongitude" or "zendsitelat". */
export function atEnd(end: End, words: string): RegExp {
  const more = `${anyOf(RARER_NOUNS.join(' '))}*`;
  const place = `${end === 'to' ? `(?!${more}${marker('from')}${more}(?:${anyOf(words)}|$))` : ''}${more}${marker(end)}${more}`;
  return new RegExp(`^(?:${place}${anyOf(words)}|${anyOf(words)}${place})$`);
}

/** A list of interfaces names the far end as the remote one, and its own node with no such word. */
export const REMOTE_END = /remote|peer|neighbou?r|^far/;
export const OWN_END = new RegExp(`^${anyOf(RARER_NOUNS.slice(0, 2).join(' '))}{1,2}${anyOf(FILLERS)}{0,2}$`);

const ARROW = String.raw`\s*(?:to|nach|-*>|→|[-–_/])?\s*`;
const direction = (words: string): RegExp => new RegExp(String.raw`(?<![\p{L}\d])(?:${words})(?![\p{L}\d])`, 'iu');
const FORTH = direction(
  `a${ARROW}[bz]|1(?!2)${ARROW}2|east(?:bound)?|forward|fwd|outbound|go|tx|hin(?:weg|richtung)?|aller|ida`,
);
const BACK = direction(
  `[bz]${ARROW}a|2(?!1)${ARROW}1|west(?:bound)?|backward|back|reverse|rev|inbound|return|rx|rück(?:weg|richtung)?|retour|vuelta`,
);

/** A header without the words that name a direction, as in "Length Z→A (km)". */
export function splitDirection(written: string): { words: string; way?: 'forth' | 'back' } {
  const header = written.replace(/(?<=\p{Ll})(?=(A[BZ]|[BZ]A)\b)/u, ' ');
  const way = BACK.test(header) ? 'back' : FORTH.test(header) ? 'forth' : undefined;
  if (!way) return { words: header };
  const words = header.replace(way === 'back' ? BACK : FORTH, '').replace(/[([]\s*[)\]]/, '');
  return { words: words.trim(), way };
}
