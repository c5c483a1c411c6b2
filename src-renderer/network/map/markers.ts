/** Reads off the drawn network what the placing of names must know. */
import type { Core, NodeSingular } from 'cytoscape';
import type { NetworkView } from '../../state/network-view.ts';
import type { ElementData } from './elements.ts';
import { shorten, type Marker } from './labels.ts';

/** By SDH node, the directions in which visible lines leave it, in radians. At a lit node faded lines do not count. */
function bearingsOf(cy: Core): Map<string, number[]> {
  const bearings = new Map<string, number[]>();
  const add = (from: NodeSingular, to: NodeSingular): void => {
    const [node, a, b] = [from.data('node'), from.position(), to.position()];
    const bearing = Math.atan2(b.y - a.y, b.x - a.x);
    if (!bearings.get(node)?.push(bearing)) bearings.set(node, [bearing]);
  };
  cy.edges().forEach((edge) => {
    if (!edge.visible()) return;
    for (const [from, to] of [
      [edge.source(), edge.target()],
      [edge.target(), edge.source()],
    ]) {
      if (!edge.hasClass('dim') || !from.hasClass('lit')) add(from, to);
    }
  });
  return bearings;
}

/** The visible markers, most important first. Where a switch stands on its node, only the switch has the name. */
export function visibleMarkers(cy: Core, view: NetworkView): Marker[] {
  const [zoom, named] = [cy.zoom(), new Set<string>()];
  const bearings = bearingsOf(cy);
  const chosen = cy.nodes('.chosen');
  const selected = chosen.length === 1 && !chosen.data('pin') ? chosen.data('node') : undefined;
  const rank = (marker: NodeSingular): number =>
    (marker.hasClass('lit') ? 1e9 : 0) +
    (marker.hasClass('switch') ? 1e6 : 0) -
    marker.data('offset') * 1e4 +
    marker.degree(false);
  const ranked = cy.nodes(':visible').map((marker) => ({ marker, rank: rank(marker) }));
  return ranked
    .sort((a, b) => b.rank - a.rank)
    .map(({ marker }): Marker => {
      const [{ node, size, pin, subject }, { x, y }] = [marker.data() as ElementData, marker.position()];
      const name = pin ? marker.hasClass('chosen') && subject.id : !named.has(node) && view.nodeName(node);
      if (!pin) named.add(node);
      const topLevel = view.rules.levels === 1 || view.switchesAt(node).some(({ role }) => role === 'transit');
      const strong = marker.hasClass('lit') || (marker.hasClass('switch') && topLevel);
      const isSelected = !!name && (pin ? chosen.length === 1 : node === selected);
      const emphasis = isSelected ? 'selected' : marker.hasClass('dim') ? 'faint' : strong ? 'strong' : 'normal';
      return {
        x: x * zoom,
        y: y * zoom,
        radius: (size * zoom) / 2 + (isSelected ? 4 : 0),
        text: shorten(name || ''),
        emphasis,
        bearings: (!pin && bearings.get(node)) || [],
      };
    });
}
