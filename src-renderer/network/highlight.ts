/** What lights up with a selection: the things it is made of, or that depend on it. */
import { circuitLinks } from '../../src-main/model/cost.ts';
import type { Subject, SubjectKind } from '../../src-main/model/diagnostic.ts';
import type { AccessLine, Trunk } from '../../src-main/model/plan.ts';
import { linesOf } from '../../src-main/model/survivability.ts';
import type { NetworkView } from '../state/network-view.ts';
import { lightingOf, type Lighting } from './map/overlay.ts';

/** The rows that a table's filter lets through. */
export interface TableFilter {
  kind: SubjectKind;
  ids: string[];
  /** For the map to say. */
  summary: string;
}

/** The rows' objects, with the ends that they need to be drawn. Switches bring the trunks between them. */
export function filterLighting(view: NetworkView, { kind, ids }: TableFilter): Lighting {
  const lit: Subject[] = [];
  const add = (kind: SubjectKind, id: string): void => {
    if (!view.has({ kind, id })) return;
    lit.push({ kind, id });
    if (kind === 'link') for (const end of [view.link(id).a, view.link(id).b]) add('node', end);
    else if (kind === 'trunk') for (const end of [view.trunk(id).a, view.trunk(id).b]) add('switch', end);
    else if (kind === 'risk') for (const link of view.linksIn(id)) add('link', link.id);
    else if (kind === 'user') {
      const line = view.accessLine(id);
      add('node', view.user(id).node);
      for (const each of line ? linesOf(line) : []) add('switch', each.switch);
    }
  };
  if (kind === 'demand') {
    const known = ids.filter((id) => view.has({ kind, id }));
    for (const id of new Set(known.flatMap((id) => [view.demand(id).from, view.demand(id).to]))) add('user', id);
    for (const id of new Set(known.flatMap((id) => view.pvcsOf(id).flatMap(({ trunks }) => trunks)))) add('trunk', id);
  } else for (const id of ids) add(kind, id);
  if (kind === 'node') for (const item of ids.flatMap((id) => view.switchesAt(id))) add('switch', item.id);
  const among = new Set(kind === 'switch' ? ids : []);
  for (const { id, a, b } of view.built.trunks) if (among.has(a) && among.has(b)) add('trunk', id);
  return lightingOf(lit);
}

export class Highlight {
  /** Of several, the last. */
  readonly selected: Subject;
  /** SDH links that only a protection route or a standby line takes. */
  readonly protectionLinks = new Set<string>();
  /** Trunks that only a demand's backups take. */
  readonly backupTrunks = new Set<string>();
  readonly #view: NetworkView;
  readonly #lit = new Map<SubjectKind, Set<string>>();
  readonly #chosen: Set<string>;

  /** Several objects light only themselves: all that they touch would hide which they are. */
  constructor(view: NetworkView, selection: Subject | Subject[]) {
    const all = [selection].flat();
    this.selected = all[all.length - 1];
    this.#chosen = new Set(all.map(({ kind, id }) => `${kind} ${id}`));
    this.#view = view;
    if (all.length === 1) this.#light(this.selected);
    else for (const { kind, id } of all) this.#add(kind, id);
    // A risk group is drawn as its links.
    for (const { kind, id } of all) {
      for (const link of kind === 'risk' ? view.linksIn(id) : []) {
        this.#link(link.id);
        this.#chosen.add(`link ${link.id}`);
      }
    }
    for (const id of this.protectionLinks) {
      if (this.has({ kind: 'link', id })) this.protectionLinks.delete(id);
      else this.#link(id);
    }
  }

  has({ kind, id }: Subject): boolean {
    return this.#lit.get(kind)?.has(id) ?? false;
  }

  isSelected({ kind, id }: Subject): boolean {
    return this.#chosen.has(`${kind} ${id}`);
  }

  #light({ kind, id }: Subject): void {
    const view = this.#view;
    const { trunks, access, pvcs } = view.built;
    this.#add(kind, id);
    switch (kind) {
      case 'node':
        for (const link of view.linksAt(id)) this.#link(link.id);
        for (const item of view.switchesAt(id)) this.#switch(item.id);
        for (const user of view.usersAt(id)) this.#user(user.id);
        break;
      case 'link':
        this.#link(id);
        for (const trunk of trunks) if (circuitLinks(trunk).includes(id)) this.#trunk(trunk);
        for (const line of access) if (linesOf(line).flatMap(circuitLinks).includes(id)) this.#user(line.user);
        break;
      case 'user':
        this.#route(this.#user(id));
        break;
      case 'demand':
        for (const user of [view.demand(id).from, view.demand(id).to]) this.#route(this.#user(user));
        for (const trunkId of view.pvcsOf(id).flatMap((pvc) => pvc.trunks))
          this.#route(this.#trunk(view.trunk(trunkId)));
        for (const trunkId of view.pvcsOf(id).flatMap(({ backups }) => backups?.flatMap((it) => it.trunks) ?? [])) {
          if (!this.has({ kind: 'trunk', id: trunkId })) this.backupTrunks.add(trunkId);
          this.#trunk(view.trunk(trunkId));
        }
        break;
      case 'switch':
        this.#switch(id);
        for (const trunk of view.trunksOf(id)) this.#trunk(trunk);
        for (const line of [...view.accessTo(id), ...view.standbyTo(id)]) this.#user(line.user);
        for (const item of view.built.switches)
          if (item.parent === id || item.standbyParent === id) this.#switch(item.id);
        break;
      case 'trunk':
        this.#route(this.#trunk(view.trunk(id)));
        for (const pvc of pvcs) if (pvc.trunks.includes(id)) this.#add('demand', String(pvc.demand));
        break;
      case 'rate':
        for (const trunk of trunks) if (trunk.rate === id) this.#trunk(trunk);
        break;
      case 'switchType':
        for (const item of view.built.switches) if (item.type === id) this.#switch(item.id);
        break;
    }
  }

  #add(kind: SubjectKind, id: string): void {
    this.#lit.set(kind, (this.#lit.get(kind) ?? new Set<string>()).add(id));
  }

  #link(id: string): void {
    const { a, b } = this.#view.link(id);
    this.#add('link', id);
    this.#add('node', a);
    this.#add('node', b);
  }

  #switch(id: string): void {
    this.#add('switch', id);
    this.#add('node', this.#view.switch(id).node);
  }

  #trunk(trunk: Trunk): Trunk {
    this.#add('trunk', trunk.id);
    this.#switch(trunk.a);
    this.#switch(trunk.b);
    return trunk;
  }

  #user(id: string): AccessLine | undefined {
    const line = this.#view.accessLine(id);
    this.#add('user', id);
    this.#add('node', this.#view.user(id).node);
    for (const each of line ? linesOf(line) : []) this.#switch(each.switch);
    return line;
  }

  #route(circuit: AccessLine | Trunk | undefined): void {
    for (const id of circuit?.route ?? []) this.#link(id);
    for (const id of circuit?.protectionRoute ?? []) this.protectionLinks.add(id);
    if (circuit && 'user' in circuit && circuit.standby)
      for (const id of circuitLinks(circuit.standby)) this.protectionLinks.add(id);
  }
}
