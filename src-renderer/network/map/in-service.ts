/** The network in service on the map: what a plan adds to it and retires, or all of it while there is no plan. */
import type { ElementDefinition } from 'cytoscape';
import type { Subject } from '../../../src-main/model/diagnostic.ts';
import { siteKey } from '../../../src-main/model/locks.ts';
import { byId, lookUp } from '../../../src-main/support/collections.ts';
import type { NetworkView } from '../../state/network-view.ts';

/** How far a retired trunk runs to the side of the plan's between the same switches. */
const LANE_PX = 11;

/** The class of an element that stands for something of the plan. What is kept has none. */
export function standingClass(
  { charges, designed }: NetworkView,
  { subject, users, standby }: { subject: Subject; users?: string[]; standby?: boolean },
): 'new' | 'retired' | false {
  const { kind, id } = subject;
  if (kind === 'link') {
    if (charges.expansion(id).bought) return 'new';
    const had = designed.existing?.expansions?.find(({ link }) => link === id)?.count ?? 0;
    return had > charges.expansion(id).kept && 'retired';
  }
  if (!designed.existing) return false;
  if (kind === 'switch' || kind === 'trunk') return charges[kind](subject).bought > 0 && 'new';
  return !!users?.some((user) => charges.line(user, standby).bought) && 'new';
}

/**
 * What is in service and not in the plan. It is no object of the window's, so a switch selects its node and a line
 * nothing. A switch or an access line that is replaced in the same place shows only as new.
 */
export function formerElements(
  view: NetworkView,
  idOf: (kind: string, id: string) => string,
  switchPx: number,
): ElementDefinition[] {
  const { existing } = view.designed;
  if (!existing) return [];
  const classes = (...own: string[]): string[] => [...own, 'former', ...(view.plan ? ['retired'] : [])];
  const onMap = (id: string): boolean => view.has({ kind: 'node', id });
  const owned = byId(existing.switches ?? []);
  const markers = new Map(view.built.switches.map((item) => [siteKey(item), idOf('switch', item.id)]));
  const elements: ElementDefinition[] = [];
  const transitAt = (node: string): number =>
    markers.has(siteKey({ node })) || [...owned.values()].some((it) => it.node === node && it.role === 'access')
      ? switchPx + 1
      : 0;
  for (const { id, node, role } of owned.values()) {
    if (markers.has(siteKey({ node, role })) || !onMap(node)) continue;
    const [size, offset] = role === 'transit' ? [switchPx + 6, transitAt(node)] : [switchPx, 0];
    const data = { id: idOf('former switch', id), subject: { kind: 'node', id: node }, node, size, offset };
    markers.set(siteKey({ node, role }), data.id);
    elements.push({ data, classes: classes('switch', role) });
  }

  const markerOf = (id: string): string | undefined => markers.get(siteKey(lookUp(owned, id)));
  const drawn = new Set(
    view.built.access.map((line) => `${idOf('node', view.user(line.user).node)} ${idOf('switch', line.switch)}`),
  );
  const addLine = (kind: string, source?: string, target?: string, data = {}): void => {
    const ends = `${source} ${target}`;
    if (!source || !target || drawn.has(ends)) return;
    drawn.add(ends);
    const subject = { kind: 'trunk', id: '' };
    elements.push({
      data: { id: idOf('former line', ends), subject, source, target, ...data },
      classes: classes(kind),
    });
  };
  const joined = new Set(
    view.built.trunks.map(({ a, b }) =>
      [a, b]
        .map((id) => idOf('switch', id))
        .sort()
        .join(),
    ),
  );
  for (const { asset } of view.charges.bill.retired) {
    if (asset.kind === 'trunk') {
      const ends = [asset.item.a, asset.item.b].map(markerOf).sort();
      const mbps = view.designed.rates.find(({ id }) => id === asset.item.rate)?.lineMbps;
      addLine('trunk', ends[0], ends[1], { width: 2, mbps, load: 0, lane: joined.has(ends.join()) ? LANE_PX : 0 });
    } else if (asset.kind === 'access' && asset.ends[0] !== asset.ends[1] && onMap(asset.ends[0]))
      addLine('access-line', idOf('node', asset.ends[0]), markerOf(asset.item.switch));
  }
  return elements;
}
