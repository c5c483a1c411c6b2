/** A link with `autoKm` is as long as its ends are far apart. Typing a length ends that. */
import { distanceKm } from '../distance.ts';
import { byId, type Scenario, type SdhLink, type SdhNode } from '../scenario.ts';

/** To the metre. Undefined unless both nodes have coordinates of one kind. */
export function measuredKm(a: SdhNode | undefined, b: SdhNode | undefined): number | undefined {
  const km = a && b && distanceKm(a, b);
  return km !== undefined && Number.isFinite(km) ? Number(km.toFixed(3)) : undefined;
}

export function withLengthsFollowing(before: Scenario, after: Scenario): Scenario {
  if (before.nodes === after.nodes && before.links === after.links) return after;
  const [nodes, oldLinks] = [byId(after.nodes), byId(before.links)];
  const links = after.links.map((link): SdhLink => {
    if (!link.autoKm) return link;
    const [old, km] = [oldLinks.get(link.id), measuredKm(nodes.get(link.a), nodes.get(link.b))];
    if (km === link.km) return link;
    if (!old?.autoKm || old.km === link.km) return km === undefined ? link : { ...link, km };
    const typed = { ...link };
    delete typed.autoKm;
    return typed;
  });
  return links.some((link, i) => link !== after.links[i]) ? { ...after, links } : after;
}
