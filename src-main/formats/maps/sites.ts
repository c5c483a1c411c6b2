/** The nodes of all files of an import and of the scenario, as the places where lines may end. */
import { countOf } from '../../support/numbers.ts';
import type { SdhNode } from '../../model/scenario.ts';
import { claimId, isSerial, type DraftNode, type NetworkDraft, type Position } from '../draft/draft.ts';
import { renameNodes } from '../draft/namesakes.ts';
import { betweenKm } from '../graph/geometry.ts';
import { PointIndex } from './spatial-index.ts';

export interface Site {
  /** Empty until the join has settled which of the nodes that it made are kept. */
  id: string;
  name?: string;
  position?: Position;
  /** Set if the join made it, where a line of this draft ends at no site. */
  madeFor?: NetworkDraft;
  /** Its file gives it no id. */
  madeUp?: boolean;
}

export type PlacedSite = Site & { position: Position };

export const isPlaced = (site: Site): site is PlacedSite => site.position !== undefined;

/** Two files that put one id or name within this distance mean the same place. */
const SAME_PLACE_KM = 1;
/** Points without ids are the same only on the same spot. */
const SAME_SPOT_KM = 0.001;

const keyOf = (text: string): string => text.toLowerCase().replace(/\s+/g, ' ');

function inDegrees({ coordinates, nodes }: NetworkDraft): boolean {
  const onGlobe = ({ position }: DraftNode): boolean =>
    !position || (Math.abs(position[0]) <= 180 && Math.abs(position[1]) <= 90);
  return coordinates !== 'drawing' && nodes.every(onGlobe) && nodes.some(({ position }) => position?.some(Boolean));
}

function isOtherPlace(known: Site, { id, name, position, madeUp }: DraftNode): boolean {
  if (madeUp || (isSerial(id) && name && known.name && name !== known.name)) return true;
  return Boolean(position && known.position && betweenKm(position, known.position) > SAME_PLACE_KM);
}

export class Sites {
  readonly byId = new Map<string, Site>();
  /** The ids that a new node cannot have. */
  readonly taken: Set<string>;
  /** By the id that each draft gave, which may since have been changed. */
  readonly #written = new Map<NetworkDraft, Map<string, Site>>();
  readonly #byKey = new Map<string, Site[]>();

  /** Gives a new id to each point of a map whose id another file has for another place. */
  constructor(known: SdhNode[], drafts: NetworkDraft[]) {
    for (const { id, name, lon, lat } of known) {
      const position: Position | undefined = lon === undefined || lat === undefined ? undefined : [lon, lat];
      this.#add({ id, name, position }, id);
    }
    const stated = drafts.flatMap(({ nodes }) => nodes.filter(({ madeUp }) => !madeUp));
    this.taken = new Set([...known, ...stated].map(({ id }) => id));
    // The ids of tables and graphs go first, as their links and traffic refer to them.
    for (const draft of drafts.toSorted((p, q) => Number(Boolean(p.lines)) - Number(Boolean(q.lines))))
      this.#addDraft(draft);
  }

  /** The sites that a line of `draft` may mean by an id or a name. */
  find(text: string, draft: NetworkDraft): Site[] {
    const own = this.#written.get(draft)?.get(text);
    if (own) return [own];
    const exact = new Set([...this.#written.values()].flatMap((ids) => ids.get(text) ?? []));
    const known = this.byId.get(text);
    if (known && !known.madeUp) exact.add(known);
    return exact.size ? [...exact] : (this.#byKey.get(keyOf(text)) ?? []);
  }

  #add(site: Site, written: string): void {
    this.byId.set(site.id, site);
    for (const key of new Set([written, site.name ?? written].map(keyOf))) {
      const namesakes = this.#byKey.get(key) ?? [];
      this.#byKey.set(key, namesakes);
      namesakes.push(site);
    }
  }

  #addDraft(draft: NetworkDraft): void {
    const placed = inDegrees(draft);
    const earlier = new PointIndex(draft.lines ? [...this.byId.values()].filter(isPlaced) : []);
    const [renamed, written, clashes] = [new Map<string, string>(), new Map<string, Site>(), [] as string[]];
    const used = new Set<Site>();
    for (const node of draft.nodes) {
      const { id, name, madeUp } = node;
      const position = placed ? node.position : undefined;
      const namesake = this.byId.get(id);
      const twin = (site: Site): boolean => !used.has(site) && (madeUp || (site.name ?? site.id) === (name ?? id));
      const site =
        namesake && !(draft.lines && isOtherPlace(namesake, node))
          ? namesake
          : position && earlier.nearest(position, madeUp ? SAME_SPOT_KM : SAME_PLACE_KM, twin);
      const own: Site = site ?? { id: namesake || madeUp ? claimId(id, this.taken) : id, name, madeUp };
      if (!site) this.#add(own, id);
      if (!site && own.id !== id && !madeUp) clashes.push(own.id);
      own.position ??= position;

      used.add(own);
      if (own.id !== id) renamed.set(id, own.id);
      if (!madeUp) written.set(id, own);
    }
    renameNodes(draft, renamed);
    this.#written.set(draft, written);
    if (clashes.length) {
      draft.notes.push(
        `${countOf(clashes.length, 'point has', 'points have')} the id of another place, and so a new id such as "${clashes[0]}".`,
      );
    }
  }
}
