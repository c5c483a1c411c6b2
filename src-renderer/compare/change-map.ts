/** A plan with what it has dropped from the baseline put back, so that one map shows every change. */
import { MAX_CHANGES_IN_FULL } from '../../src-main/map/detail.ts';
import type { ChangeKind, ComparedPlan, PlacedItem, PlanChange } from '../../src-main/model/comparison.ts';
import type { Subject } from '../../src-main/model/diagnostic.ts';
import type { Plan } from '../../src-main/model/plan.ts';
import type { Scenario } from '../../src-main/model/scenario.ts';
import { lightingOf, type Lighting, type MapOverlay, type OverlayKey } from '../network/map/overlay.ts';
import { NetworkView } from '../state/network-view.ts';

export const CHANGE_COLOURS: Record<ChangeKind, string> = {
  added: '--series-2',
  removed: '--danger',
  changed: '--grade-misses',
};

const KINDS: ChangeKind[] = ['changed', 'removed', 'added'];
const KEYS: OverlayKey[] = [
  { label: 'Unchanged', colour: '--map-fibre', routine: true },
  { label: 'Changed', colour: CHANGE_COLOURS.changed },
  { label: 'Removed', colour: CHANGE_COLOURS.removed, dashed: true },
  { label: 'Added', colour: CHANGE_COLOURS.added, halo: true },
];
const SUBJECT_KINDS = { switch: 'switch', trunk: 'trunk', homing: 'user', standby: 'user' } as const;

/** Sites, expansions and moves have no drawing of their own. Their rows light the nodes at which they are. */
const isDrawn = (item: PlanChange['item']): item is keyof typeof SUBJECT_KINDS => item in SUBJECT_KINDS;

const nameOf = ({ kind, id }: Subject): string => `${kind} ${id}`;
/** A user's two lines change each on its own. */
const standbyNameOf = (user: string): string => `standby ${user}`;

/** Gives the plan's own subject for each change, and adds a stand-in for what was there before and is not now. */
function restore(scenario: Scenario, plan: Plan, changes: PlanChange[]): { now?: Subject; former?: Subject }[] {
  const taken = new Set([...scenario.users, ...plan.switches, ...plan.trunks].map(({ id }) => id));
  const switchIds = new Map(plan.switches.map(({ id, role, node }) => [`${role} ${node}`, id]));
  const switchAt = ({ nodes, roles }: PlacedItem, end: number): string =>
    switchIds.get(`${roles?.[end] ?? 'access'} ${nodes[end]}`) ?? switchIds.get(`transit ${nodes[end]}`) ?? '';
  // Prices and routes are not drawn, so any will do. An access line is drawn only if it has a route.
  const [rate, type] = [scenario.rates[0].id, scenario.switchTypes[0].id];
  const anyRoute = scenario.links.slice(0, 1).map(({ id }) => id);

  function putBack(item: keyof typeof SUBJECT_KINDS, before: PlacedItem): Subject {
    let { id } = before;
    while (taken.has(id)) id += '′';
    taken.add(id);
    const [node, far] = before.nodes;
    if (item === 'switch') {
      const role = before.roles?.[0] ?? 'access';
      plan.switches.push({ id, node, role, type });
      switchIds.set(`${role} ${node}`, id);
    } else if (item === 'trunk') {
      const known = scenario.rates.some((other) => other.id === before.text);
      plan.trunks.push({
        id,
        a: switchAt(before, 0),
        b: switchAt(before, 1),
        rate: known ? before.text : rate,
        route: [],
      });
    } else {
      scenario.users.push({ id, node, rate });
      const line = { switch: switchAt(before, 1), route: node === far ? [] : anyRoute };
      plan.access.push({ user: id, ...line, ...(item === 'standby' && { route: [], standby: line }) });
    }
    return { kind: SUBJECT_KINDS[item], id };
  }

  // Switches come first, and so stand by the time that trunks and homings look for them.
  return changes.map(({ item, before, after }) => {
    if (!isDrawn(item)) return {};
    const isGone =
      before && (!after || (SUBJECT_KINDS[item] === 'user' && before.nodes.some((id, n) => id !== after.nodes[n])));
    return {
      now: after ? { kind: SUBJECT_KINDS[item], id: after.id } : undefined,
      former: isGone ? putBack(item, before) : undefined,
    };
  });
}

export class ChangeMap {
  readonly changes: PlanChange[];
  readonly view: NetworkView;
  readonly overlay: MapOverlay;
  readonly #subjects: Subject[][];
  readonly #marks = new Map<string, { row: number; key: number }>();

  constructor({ scenario, plan }: { scenario: Scenario; plan: Plan }, { changes, formerNodes }: ComparedPlan) {
    const [nodes, users] = [[...scenario.nodes, ...formerNodes], [...scenario.users]];
    const both = { ...scenario, nodes, users, demands: [], locked: undefined };
    const built = {
      ...plan,
      switches: [...plan.switches],
      trunks: [...plan.trunks],
      access: [...plan.access],
      pvcs: [],
    };
    this.changes = changes;
    this.#subjects = restore(both, built, changes).map(({ now, former }, row) => {
      const markOf = (subject: Subject): string =>
        changes[row].item === 'standby' ? standbyNameOf(subject.id) : nameOf(subject);
      if (now) this.#marks.set(markOf(now), { row, key: 1 + KINDS.indexOf(changes[row].kind) });
      if (former) this.#marks.set(markOf(former), { row, key: 1 + KINDS.indexOf('removed') });
      return [now ?? [], former ?? []].flat();
    });
    this.view = new NetworkView(both, built);
    const plain = (subject: Subject): number | undefined => (['trunk', 'user'].includes(subject.kind) ? 0 : undefined);
    const drawnKinds = changes.flatMap(({ item }) => (isDrawn(item) ? SUBJECT_KINDS[item] : []));
    this.overlay = {
      title: 'Key',
      keys: KEYS,
      crowded: [...Map.groupBy(drawnKinds, (kind) => kind)].flatMap(([kind, { length }]) =>
        length > MAX_CHANGES_IN_FULL ? kind : [],
      ),
      keyOf: (subject) => this.#marks.get(nameOf(subject))?.key ?? plain(subject),
      standbyKeyOf: (user) => this.#marks.get(standbyNameOf(user))?.key ?? 0,
    };
  }

  /** The changes that something on the map stands for. */
  rowsOf(subjects: Subject[]): number[] {
    const names = [
      ...subjects.map(nameOf),
      ...subjects.flatMap(({ kind, id }) => (kind === 'user' ? standbyNameOf(id) : [])),
    ];
    return [...new Set(names.flatMap((name) => this.#marks.get(name)?.row ?? []))];
  }

  lighting(rows: number[]): Lighting | null {
    if (!rows.length) return null;
    const places = rows.flatMap((row) => [this.changes[row].before, this.changes[row].after]);
    const around = places
      .flatMap((placed) => placed?.nodes ?? [])
      .flatMap((node): Subject[] => [
        { kind: 'node', id: node },
        ...this.view.switchesAt(node).map(({ id }): Subject => ({ kind: 'switch', id })),
      ]);
    return lightingOf(
      around,
      rows.flatMap((row) => this.#subjects[row]),
    );
  }
}
