/** A caller's own colouring of the map, in place of load. OverlayMap.svelte draws it. */
import type { Subject } from '../../../src-main/model/diagnostic.ts';
import type { Highlight } from '../highlight.ts';

/** One entry of the legend. */
export interface OverlayKey {
  label: string;
  /** A variable of the theme, as in "--danger". */
  colour: string;
  /** These two set a key apart by more than its colour. */
  halo?: boolean;
  dashed?: boolean;
  /** All is well with what has this key, so a large map may leave it out until it is zoomed in. */
  routine?: boolean;
}

export interface MapOverlay {
  /** What the colours stand for. */
  title: string;
  /** Later keys lie on top, and win where one line stands for several users. */
  keys: readonly OverlayKey[];
  /** What the plan retires is drawn too, in its own look. */
  showsRetired?: boolean;
  /** So many of these kinds are singled out that a large map draws only the heaviest of them until it is zoomed in. */
  crowded?: readonly Subject['kind'][];
  /** A position in `keys`. An object without one is drawn plain. A user's key goes to its access line. */
  keyOf(subject: Subject): number | undefined;
  /** The same for a user's standby line, which is left out if it has no key. */
  standbyKeyOf?(user: string): number | undefined;
}

/** What the map lights. A Highlight is one. */
export type Lighting = Pick<Highlight, 'has' | 'isSelected' | 'protectionLinks'> &
  Partial<Pick<Highlight, 'backupTrunks'>>;

/** Lights these objects and no others. */
export function lightingOf(lit: Subject[], selected: Subject[] = []): Lighting {
  const among = (subjects: Subject[]): Lighting['has'] => {
    const names = new Set(subjects.map(({ kind, id }) => `${kind} ${id}`));
    return ({ kind, id }) => names.has(`${kind} ${id}`);
  };
  return { has: among([...lit, ...selected]), isSelected: among(selected), protectionLinks: new Set() };
}

/** The last of the subjects' keys. */
export function topKey(overlay: MapOverlay, subjects: Subject[]): number | undefined {
  const top = subjects.reduce((most, subject) => Math.max(most, overlay.keyOf(subject) ?? -1), -1);
  return top < 0 ? undefined : top;
}
