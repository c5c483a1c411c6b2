import type { Subject } from '../../../../src-main/model/diagnostic.ts';
import type { NetworkView } from '../../../state/network-view.ts';

export interface Found {
  subject: Subject;
  name: string;
  detail: string;
}

const MAX_FOUND = 8;

const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** The nodes, users and links that hold every word, whatever the case or accents. Whole names come first, then beginnings. */
export function search(view: NetworkView, query: string): Found[] {
  const wanted = folded(query.trim());
  if (!wanted) return [];
  const { nodes, users, links } = view.scenario;
  const all = [
    ...nodes.map(({ id }): Found => ({ subject: { kind: 'node', id }, name: view.nodeName(id), detail: 'Node' })),
    ...users.map(({ id, node }): Found => ({
      subject: { kind: 'user', id },
      name: id,
      detail: `User at ${view.nodeName(node)}`,
    })),
    ...links.map((link): Found => ({
      subject: { kind: 'link', id: link.id },
      name: view.linkName(link),
      detail: `Link ${link.id}`,
    })),
  ];
  const words = wanted.split(/\s+/);
  const ranked = all.flatMap((found) => {
    const [name, id] = [folded(found.name), folded(found.subject.id)];
    if (!words.every((word) => name.includes(word) || id.includes(word))) return [];
    return { found, rank: name === wanted || id === wanted ? 0 : name.startsWith(wanted) ? 1 : 2 };
  });
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MAX_FOUND)
    .map(({ found }) => found);
}
