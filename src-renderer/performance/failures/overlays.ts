/** What the map shows: the cost of every element's failure, or the effects of one. */
import type { Subject } from '../../../src-main/model/diagnostic.ts';
import type { FailedElement, Failure, FailureDetail, FailureKind } from '../../../src-main/model/failures.ts';
import { lightingOf, type Lighting, type MapOverlay, type OverlayKey } from '../../network/map/overlay.ts';
import type { NetworkView } from '../../state/network-view.ts';

const COST_KEYS: OverlayKey[] = [
  { label: 'None', colour: '--map-fibre', routine: true },
  { label: 'None: 1+1 or backups', colour: '--grade-meets', routine: true },
  { label: 'Under 1 %', colour: '--load-2' },
  { label: '1–5 %', colour: '--load-3' },
  { label: '5–20 %', colour: '--load-4' },
  { label: '20 % or more', colour: '--failed', halo: true },
];
const SHARE_STEPS = [0.01, 0.05, 0.2];

const FATES = {
  saved: { label: 'Saved by 1+1', colour: '--grade-meets' },
  protection: { label: 'Protection route', colour: '--grade-ample', dashed: true },
  rerouted: { label: 'Could take lost traffic', colour: '--grade-misses' },
  restored: { label: 'Carries backups', colour: '--accent' },
  overloaded: { label: 'No room for backups', colour: '--grade-far', halo: true },
  lost: { label: 'Down', colour: '--danger', dashed: true },
  failed: { label: 'Failed', colour: '--failed', halo: true },
} satisfies Record<string, OverlayKey>;

const nameOf = ({ kind, id }: Subject): string => `${kind} ${id}`;

export function costKey({ lost, saved, restored }: Failure): OverlayKey {
  if (!lost.connections) return COST_KEYS[saved.connections || restored.connections ? 1 : 0];
  return COST_KEYS[2 + SHARE_STEPS.filter((step) => lost.share >= step).length];
}

/** An access switch hides its node, whose failure loses at least as much. While nodes are listed, it stands for that. */
export function standsFor(view: NetworkView, kind: FailureKind | 'all', subject: Subject): Subject {
  if (subject.kind !== 'switch' || (kind !== 'all' && kind !== 'node')) return subject;
  const { role, node } = view.switch(subject.id);
  return role === 'access' ? { kind: 'node', id: node } : subject;
}

export function costOverlay(view: NetworkView, kind: FailureKind | 'all', failures: Failure[]): MapOverlay {
  const keys = new Map(failures.map((failure) => [nameOf(failure), COST_KEYS.indexOf(costKey(failure))]));
  // A link takes the colour of the worst failure that cuts it.
  for (const { id, risks } of view.scenario.links) {
    const all = [`link ${id}`, ...(risks ?? []).map((risk) => `risk ${risk}`)].flatMap((name) => keys.get(name) ?? []);
    if (all.length) keys.set(`link ${id}`, Math.max(...all));
  }
  const keyOf = (subject: Subject): number | undefined => keys.get(nameOf(standsFor(view, kind, subject)));
  return { title: 'Traffic lost if it fails', keys: COST_KEYS, keyOf };
}

/** What stands for a failure on the map. A node lies under its switches. */
export function failedSubjects(view: NetworkView, { kind, id }: FailedElement): Subject[] {
  if (kind === 'risk') return view.linksIn(id).map((link) => ({ kind: 'link', id: link.id }));
  const hiding = kind === 'node' ? view.switchesAt(id) : [];
  return [{ kind, id }, ...hiding.map((item): Subject => ({ kind: 'switch', id: item.id }))];
}

/**
 * Without the `detail`, which comes later, the rest is shown. With a `demand`, only the failure and that demand's paths
 * are lit.
 */
export function fateMap(
  view: NetworkView,
  failure: Failure,
  detail: FailureDetail | null,
  demand?: number,
): { overlay: MapOverlay; lighting: Lighting } {
  const order: OverlayKey[] = Object.values(FATES);
  const [fates, standbyFates] = [new Map<string, OverlayKey>(), new Map<string, OverlayKey>()];
  const marked: Subject[] = [];
  const mark = (subject: Subject, key: OverlayKey): void => {
    if (order.indexOf(key) >= order.indexOf(fates.get(nameOf(subject)) ?? key)) fates.set(nameOf(subject), key);
    marked.push(subject);
  };
  for (const fate of ['saved', 'lost'] as const) {
    for (const id of failure[fate].trunks) mark({ kind: 'trunk', id }, FATES[fate]);
    for (const id of failure[fate].users) {
      mark({ kind: 'user', id }, FATES[fate]);
      mark({ kind: 'node', id: view.user(id).node }, FATES[fate]);
    }
  }
  for (const circuit of [...failure.saved.trunks.map(view.trunk), ...failure.saved.users.map(view.accessLine)])
    for (const id of circuit?.protectionRoute ?? []) mark({ kind: 'link', id }, FATES.protection);
  const shown = <Path extends { demand: number }>(paths: Path[] = []): Path[] =>
    paths.filter((path) => demand === undefined || path.demand === demand);
  const trunksOf = (paths: { trunks: string[] }[]): Set<string> => new Set(paths.flatMap(({ trunks }) => trunks));
  const backups = shown(detail?.backups);
  for (const id of trunksOf(shown(detail?.reroutes))) mark({ kind: 'trunk', id }, FATES.rerouted);
  for (const id of trunksOf(demand === undefined ? [failure.restored] : backups))
    mark({ kind: 'trunk', id }, FATES.restored);
  for (const id of failure.overloadedTrunks) mark({ kind: 'trunk', id }, FATES.overloaded);
  for (const id of detail?.firstLinesDown ?? []) mark({ kind: 'user', id }, FATES.lost);
  const backupEnds = demand === undefined ? [] : backups.flatMap((backup) => [backup.start, view.pathEnd(backup)]);
  for (const id of failure.restored.users) {
    const at = view.accessLine(id)?.standby?.switch as string;
    if (demand === undefined || backupEnds.includes(at)) standbyFates.set(id, FATES.restored);
    marked.push({ kind: 'user', id }, { kind: 'switch', id: at });
  }
  const failed = failedSubjects(view, failure);
  for (const subject of failed) mark(subject, FATES.failed);

  const withEnds = (subject: Subject): Subject[] => {
    const { kind, id } = subject;
    if (kind === 'user') return [subject, { kind: 'node', id: view.user(id).node }];
    if (kind !== 'link' && kind !== 'trunk') return [subject];
    const { a, b } = view[kind](id);
    return [subject, ...[a, b].map((end): Subject => ({ kind: kind === 'link' ? 'node' : 'switch', id: end }))];
  };
  const pathsOf = (index: number): Subject[] => {
    const { from, to } = view.demand(String(index));
    const trunks = [...trunksOf([...view.pvcsOf(String(index)), ...backups, ...shown(detail?.reroutes)])];
    return [
      ...[from, to].map((id): Subject => ({ kind: 'user', id })),
      ...backupEnds.map((id): Subject => ({ kind: 'switch', id })),
      ...trunks.map((id): Subject => ({ kind: 'trunk', id })),
    ];
  };
  const used = new Set([...fates.values(), ...standbyFates.values()]);
  const keys = order.filter((key) => used.has(key));
  const position = (key?: OverlayKey): number | undefined => key && keys.indexOf(key);
  return {
    overlay: {
      title: 'This failure',
      keys,
      keyOf: (subject) => position(fates.get(nameOf(subject))),
      standbyKeyOf: (user) => position(standbyFates.get(user)),
    },
    lighting: lightingOf((demand === undefined ? marked : [...failed, ...pathsOf(demand)]).flatMap(withEnds), failed),
  };
}
