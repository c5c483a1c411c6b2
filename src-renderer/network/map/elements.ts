/** Turns a network into Cytoscape's elements. Sizes are in screen pixels. */
import { placedByGuess } from '../../../src-main/model/geography-warnings.ts';
import type { ElementDefinition } from 'cytoscape';
import type { Subject } from '../../../src-main/model/diagnostic.ts';
import type { StandbyLine } from '../../../src-main/model/plan.ts';
import { loadClass } from '../../../src-main/map/load-scale.ts';
import type { NetworkView } from '../../state/network-view.ts';
import type { Point } from '../../../src-main/map/geometry.ts';
import { formerElements, standingClass } from './in-service.ts';
import { topKey, type MapOverlay } from './overlay.ts';

/** Elements have numbers for ids, so that no id of the user's ever ends up in a selector. */
export interface ElementData {
  subject: Subject;
  /** Markers: the SDH node they stand at, their width, and how far they stand up and right of it. */
  node: string;
  size: number;
  offset: number;
  /** Users: where they stand from their node. */
  pin?: Point;
  /** Access lines: all the users of one node who go to one switch. */
  users?: string[];
  /** Access lines: whether these are their standby lines. */
  standby?: boolean;
  /** Trunks: how far to the side of their bundle's middle they run. */
  lane: number;
  /** For the level of detail: a trunk's line rate or a switch's ports, a trunk's load, and an overlay's key. */
  mbps?: number;
  load?: number;
  key?: number;
}

/** All that an element stands for. */
export function subjectsOf({ subject, users }: Pick<ElementData, 'subject' | 'users'>): Subject[] {
  return users?.map((id) => ({ kind: 'user', id })) ?? [subject];
}

const WIDEST_BUNDLE_PX = 18;
const MAX_PINS = 24;

/** So many links that drawing them all would hide the rest, as in a full mesh. */
export function isDenseMesh({ scenario }: NetworkView): boolean {
  return scenario.links.length > Math.max(60, 5 * scenario.nodes.length);
}

/** The line width of each rate that the plan's trunks have, slowest first. */
export function trunkWidths(view: NetworkView): Map<string, number> {
  const { trunks } = view.built;
  const rates = [...new Set(trunks.map(({ rate }) => rate))].map(view.rate).sort((a, b) => a.lineMbps - b.lineMbps);
  const thinnest = trunks.length > 300 ? 0.7 : trunks.length > 80 ? 1.2 : 2;
  const step = Math.max(1.1, thinnest * 0.9) * (rates.length > 3 ? 0.7 : 1);
  return new Map(rates.map(({ id }, rank) => [id, thinnest + step * rank]));
}

/** Around the node in rings of eight, from the lower left, since names go to the right. */
function pinOf(index: number): Point {
  const [radius, angle] = [17 + 11 * Math.floor(index / 8), ((3 + (index % 8)) * Math.PI) / 4];
  return { x: Math.round(radius * Math.cos(angle)), y: Math.round(radius * Math.sin(angle)) };
}

interface ElementOptions {
  /** The nodes whose users are drawn. */
  usersAt?: Iterable<string>;
  /** Filled in, and given again next time, so that an object keeps its element. */
  ids?: Map<string, string>;
  /** Its keys take the place of load and overload. */
  overlay?: MapOverlay;
}

export function networkElements(
  view: NetworkView,
  { usersAt = [], ids = new Map(), overlay }: ElementOptions = {},
): ElementDefinition[] {
  const { scenario, built } = view;
  const idOf = (kind: string, id: string): string => {
    if (!ids.has(`${kind} ${id}`)) ids.set(`${kind} ${id}`, String(ids.size));
    return ids.get(`${kind} ${id}`) as string;
  };
  const keyOf = (subject: Subject, data: object): number | undefined => {
    if (!overlay) return undefined;
    const own = 'standby' in data && data.standby ? ({ id }: Subject) => overlay.standbyKeyOf?.(id) : overlay.keyOf;
    return topKey({ ...overlay, keyOf: own }, subjectsOf({ subject, ...data }));
  };
  const marked = !overlay && !!view.plan && !!(view.designed.existing ?? built.expansions?.length);
  const loaded = (load: number): unknown => !overlay && `load-${loadClass(load)}`;
  const element = (
    subject: Subject,
    classes: unknown[],
    data: object,
    kind: string = subject.kind,
  ): ElementDefinition => {
    const key = keyOf(subject, data);
    return {
      data: { id: idOf(kind, subject.id), subject, ...data, ...(overlay && { key: key ?? -1 }) },
      classes: [
        ...classes,
        view.isLocked(subject) && 'locked',
        marked && standingClass(view, { subject, ...data }),
        !overlay && view.isOverloaded(subject) && 'overloaded',
        key !== undefined && `key-${key}`,
        key !== undefined &&
          !overlay?.keys[key].routine &&
          (overlay?.crowded?.includes(subject.kind) ? 'preferred' : 'notable'),
      ].filter((name) => typeof name === 'string'),
    };
  };
  const crowded = scenario.nodes.length > 150;
  const switchPx = built.switches.length > 60 ? 9 : built.switches.length > 20 ? 11 : 15;

  const guessed = placedByGuess(scenario);
  const nodes = scenario.nodes.map(({ id }) =>
    element(
      { kind: 'node', id },
      ['node', view.usersAt(id).length ? 'served' : 'bare', ...(guessed.has(id) ? ['guessed'] : [])],
      {
        node: id,
        size: crowded ? 4 : scenario.nodes.length > 30 ? 7 : 9,
        offset: 0,
      },
    ),
  );
  const switches = built.switches.map((item) => {
    const { id, node, role } = item;
    const transit = role === 'transit';
    const offset = transit && view.switchesAt(node).length > 1 ? switchPx + 1 : 0;
    return element({ kind: 'switch', id }, ['switch', role], {
      node,
      size: transit ? switchPx + 6 : switchPx,
      offset,
      mbps: view.switchMbps(item),
    });
  });

  const pins = [...usersAt].flatMap((node) =>
    view
      .usersAt(node)
      .slice(0, MAX_PINS)
      .map(({ id }, i) => element({ kind: 'user', id }, ['user'], { node, size: 9, offset: 0, pin: pinOf(i) })),
  );

  const maxVc4 = scenario.links.reduce((most, link) => Math.max(most, view.linkVc4(link)), 1);
  const dense = isDenseMesh(view);
  const links = scenario.links.map((link) => {
    const [vc4, load] = [view.linkVc4(link), view.linkLoad(link)];
    const classes = ['link', vc4 ? 'used' : 'idle', dense && 'mesh', crowded && 'fine', vc4 && load && loaded(load)];
    const width = 1 + (crowded || dense ? 2.5 : 4) * (vc4 / maxVc4);
    return element({ kind: 'link', id: link.id }, classes, {
      source: idOf('node', link.a),
      target: idOf('node', link.b),
      width,
    });
  });

  const accessLines = (kind: 'access' | 'standby', all: (StandbyLine & { user: string })[]): ElementDefinition[] => {
    const remote = all.filter(({ route }) => route.length);
    return [
      ...Map.groupBy(remote, (line) => `${idOf('node', view.user(line.user).node)} ${idOf('switch', line.switch)}`),
    ].map(([ends, lines]) => {
      const [source, target] = ends.split(' ');
      const [users, standby] = [lines.map(({ user }) => user), kind === 'standby'];
      const classes = ['access-line', standby && 'standby', crowded && 'fine'];
      return element({ kind: 'user', id: users[0] }, classes, { source, target, users, standby }, kind);
    });
  };
  const standbyLines = built.access
    .flatMap(({ user, standby }) => (standby ? { ...standby, user } : []))
    .filter(({ user }) => !overlay || overlay.standbyKeyOf?.(user) !== undefined);
  const access = [...accessLines('access', built.access), ...accessLines('standby', standbyLines)];

  const widths = trunkWidths(view);
  const bundles = Map.groupBy(built.trunks, ({ a, b }) => [idOf('switch', a), idOf('switch', b)].sort().join(' '));
  const trunks = [...bundles].flatMap(([ends, bundle]) => {
    const [source, target] = ends.split(' ');
    const widest = bundle.reduce((most, { rate }) => Math.max(most, widths.get(rate) ?? 0), 0);
    const pitch = Math.min(widest * 1.8, WIDEST_BUNDLE_PX / bundle.length);
    return bundle
      .sort((a, b) => view.trunkLoad(b) - view.trunkLoad(a))
      .map((trunk, i) =>
        element(
          { kind: 'trunk', id: trunk.id },
          ['trunk', loaded(view.trunkLoad(trunk)), built.trunks.length > 80 && 'many'],
          {
            source,
            target,
            width: widths.get(trunk.rate),
            mbps: view.rate(trunk.rate).lineMbps,
            load: view.trunkLoad(trunk),
            lane: (i - (bundle.length - 1) / 2) * pitch,
          },
        ),
      );
  });
  const former = overlay && !overlay.showsRetired ? [] : formerElements(view, idOf, switchPx);
  return [...nodes, ...switches, ...pins, ...links, ...access, ...trunks, ...former];
}
