/** Makes one link of a chain of spans between amplifiers or splices. */
import { risksOfAll } from '../../editing/risks.ts';
import { distanceKm } from '../../model/distance.ts';
import { byId } from '../../support/collections.ts';
import { countOf, listOf, sum } from '../../support/numbers.ts';
import { claimId, type DraftLink, type NetworkDraft } from '../draft/draft.ts';

/** `inUse` are the nodes that users and demands name. A site at which more than two spans meet stays too. */
export function joinSpans(network: NetworkDraft, inUse: Set<string>): void {
  const nodes = byId(network.nodes);
  const onGlobe = network.coordinates === 'degrees';
  const ends = network.links.flatMap((link) => [link.a, link.b].map((end) => ({ end, link })));
  const linksAt = Map.groupBy(ends, ({ end }) => end);
  const isPassed = (id: string): boolean =>
    !!nodes.get(id)?.junction && !inUse.has(id) && linksAt.get(id)?.length === 2;
  const kmOf = ({ a, b, km }: DraftLink): number => {
    const [p, q] = [a, b].map((id) => {
      const [x, y] = nodes.get(id)?.position ?? [];
      return onGlobe ? { id, lon: x, lat: y } : { id, x, y };
    });
    return km ?? distanceKm(p, q) ?? NaN;
  };
  const taken = new Set(network.links.map(({ id }) => id));
  const replaced = new Map<DraftLink, DraftLink[]>();
  const passed = new Set<string>();
  for (const { end: a, link: first } of ends) {
    if (isPassed(a) || replaced.has(first)) continue;
    const [chain, sites]: [DraftLink[], string[]] = [[first], []];
    let b = first.a === a ? first.b : first.a;
    while (isPassed(b)) {
      const next = linksAt.get(b)?.find(({ link }) => link !== chain.at(-1))?.link ?? first;
      sites.push(b);
      chain.push(next);
      b = next.a === b ? next.b : next.a;
    }
    const km = Number(chain.reduce((total, link) => total + kmOf(link), 0).toFixed(6));
    if (!sites.length || a === b || Number.isNaN(km)) continue;
    // Prices add up only where every span has its own, and expansions not at all.
    const priced = chain.flatMap(({ prices }) => prices ?? []);
    if (priced.length && (priced.length < chain.length || priced.some(({ expansion }) => expansion))) continue;
    const total = (key: 'cost' | 'costPerYear'): number => sum(priced, (prices) => prices[key] ?? 0);
    const vc4 = Math.min(...chain.map((link) => link.vc4 ?? Infinity));
    const bends = sites.map((id) => nodes.get(id)?.position).filter((position) => position !== undefined);
    const joined = {
      ...first,
      id: claimId(`${a}-${b}`, taken),
      a,
      b,
      km,
      oneWay: false,
      risks: risksOfAll(chain),
      prices: priced.length ? { cost: total('cost'), costPerYear: total('costPerYear') || undefined } : undefined,
      course: onGlobe ? bends : undefined,
    };
    for (const link of chain) replaced.set(link, []);
    replaced.set(first, [vc4 < Infinity ? { ...joined, vc4 } : joined]);
    for (const id of sites) passed.add(id);
  }
  network.links = network.links.flatMap((link) => replaced.get(link) ?? link);
  network.nodes = network.nodes.filter(({ id }) => !passed.has(id));
  if (passed.size) {
    network.notes.push(
      `The spans on either side of ${countOf(passed.size, 'amplifier or splice', 'amplifiers or splices')} are joined: ${listOf([...passed])}.`,
    );
  }
}
