/**
 * The backups of a network's flows, and which failures each is used in. A change of the network leaves the backups of
 * some flows stale: `takeStale` lifts those, and `BackupRouter` gives them new ones.
 */
import { arcsAlong } from '../sdh/graph.ts';
import type { Flow } from './arc-loads.ts';
import type { FailureSet } from './failure-set.ts';
import type { LayoutBackup } from './layout.ts';
import type { Network, NetworkTrunk } from './network.ts';
import { SpareCapacity } from './spare-capacity.ts';
import type { NetworkSwitch } from './switch-table.ts';

export interface BackupPath {
  start: NetworkSwitch;
  path: number[];
  /** The failures in which it is the first backup that is up. */
  failures: number[];
}

/** How a flow fares in failures. It is never changed once its flow has it. */
export interface Recovery {
  /** The working path that it was made for, and the failures that take that down. */
  path: number[];
  hits: number[];
  backups: BackupPath[];
  /** The failures that the flow must survive, and has no backup for. */
  stranded: number[];
}

/** An access line or a standby line, with the failures that take it down. */
export interface ExposedLine {
  at: NetworkSwitch;
  down: number[];
}

const same = (one: number[] | undefined, other: number[]): boolean =>
  one?.length === other.length && one.every((item, i) => item === other[i]);

export class Backups {
  readonly failures: FailureSet;
  readonly spare: SpareCapacity;
  /** By trunk id and by user, as of the last `takeStale`. */
  readonly trunkDown: number[][] = [];
  readonly linesOf: ExposedLine[][];
  /** The flows with stranded failures: their number, and their sum as shares of their demands. */
  strandedFlows = 0;
  strandedShare = 0;
  private kept = { strandedFlows: 0, strandedShare: 0 };
  private readonly network: Network;
  /** By trunk id, the flows with a backup on it as of the last change kept. */
  private readonly members: (Set<Flow> | undefined)[] = [];
  /** What the change being tried has changed: the flows with what they had before, and the circuits. */
  private readonly before = new Map<Flow, Recovery | null>();
  private readonly changedTrunks = new Set<NetworkTrunk>();
  private readonly changedUsers = new Set<number>();
  private readonly mark: Float64Array;
  private scans = 0;

  constructor(network: Network, failures: FailureSet) {
    const count = failures.count(network.switchById.length);
    this.network = network;
    this.failures = failures;
    this.spare = new SpareCapacity(network.loads, count);
    this.linesOf = network.instance.users.map(() => []);
    this.mark = new Float64Array(count);
  }

  trunkChanged(trunk: NetworkTrunk): void {
    this.changedTrunks.add(trunk);
  }

  userChanged(user: number): void {
    this.changedUsers.add(user);
  }

  /** The flows whose backups no longer hold. They must be lifted, and given new ones. */
  takeStale(): Flow[] {
    const { network, failures } = this;
    const { journal, loads, instance } = network;
    const stale = new Set(loads.movedFlows.filter((flow) => flow.recovery?.path !== flow.path));
    for (const trunk of this.changedTrunks) {
      const { id, a, b, routes, removed } = trunk;
      const down = failures.ofCircuit(a.node, routes, [a.id, b.id]);
      if (!removed && same(this.trunkDown[id], down)) continue;
      journal.set(this.trunkDown, id, down);
      for (const flows of [loads.flowsOn(id), this.flowsOn(id)]) for (const flow of flows) stale.add(flow);
    }
    for (const user of this.changedUsers) {
      const { node, group } = instance.users[user];
      const standby = network.standbys.lines[user];
      const lines = [
        { at: network.homeSwitch[group], routes: network.accessRoutes[user] },
        ...(standby ? [standby] : []),
      ].map(({ at, routes }) => ({ at, down: failures.ofCircuit(node, routes, [at.id]) }));
      const old = this.linesOf[user];
      if (old.length === lines.length && lines.every(({ at, down }, i) => old[i].at === at && same(old[i].down, down)))
        continue;
      journal.set(this.linesOf, user, lines);
      for (const flow of network.flowsOfGroup[group]) {
        const { fromUser, toUser } = instance.demands[flow.demand];
        if (fromUser === user || toUser === user) stale.add(flow);
      }
    }
    this.changedTrunks.clear();
    this.changedUsers.clear();
    return [...stale];
  }

  /** The flows with a backup that crosses the trunk now. */
  flowsOn(trunk: number): Flow[] {
    const found: Flow[] = [];
    for (const flow of this.members[trunk] ?? []) if (!this.before.has(flow)) found.push(flow);
    for (const flow of this.before.keys()) {
      if (flow.recovery?.backups.some(({ path }) => path.includes(2 * trunk) || path.includes(2 * trunk + 1)))
        found.push(flow);
    }
    return found;
  }

  /** The flows whose backups overload the arc, or set its spare. */
  flowsBinding(arc: number): Flow[] {
    return this.flowsOn(arc >> 1).filter(({ recovery }) =>
      recovery?.backups.some(
        ({ path, failures }) => path.some((hop) => hop >> 1 === arc >> 1) && this.spare.binds(arc, failures),
      ),
    );
  }

  lift(flow: Flow): void {
    if (!this.before.has(flow)) this.before.set(flow, flow.recovery);
    if (flow.recovery) this.carry(flow, flow.recovery, -1);
    flow.recovery = null;
  }

  /** For a lifted flow: it gives its bandwidth back in the failures that hit it, and has no backup yet. */
  release(flow: Flow): Recovery {
    const { instance } = this.network;
    const { failures, mark } = this;
    const { fromUser, toUser, restore } = instance.demands[flow.demand];
    const [scan, hits] = [++this.scans, [] as number[]];
    const [from, to] = [this.linesOf[fromUser], this.linesOf[toUser]];
    for (const down of [from[0].down, ...flow.path.map((arc) => this.trunkDown[arc >> 1]), to[0].down]) {
      for (const failure of down) {
        if (mark[failure] !== scan) hits.push(failure);
        mark[failure] = scan;
      }
    }
    for (const lines of [from, to]) {
      for (const failure of lines[0].down) if (!lines[1] || lines[1].down.includes(failure)) mark[failure] = 0;
    }
    const [a, b] = [instance.users[fromUser].node, instance.users[toUser].node];
    const stranded = restore ? hits.filter((failure) => mark[failure] === scan && !failures.parts(failure, a, b)) : [];
    this.along(flow, flow.path, hits, -flow.mbps);
    this.spare.book();
    return { path: flow.path, hits, backups: [], stranded };
  }

  /** Adds a backup for those of the stranded failures that leave it up, if there are any. It must lead from line to line. */
  append(flow: Flow, recovery: Recovery, start: NetworkSwitch, path: number[]): void {
    const { mark, network } = this;
    const { fromUser, toUser } = network.instance.demands[flow.demand];
    const end = path.length ? network.switchById[network.arcHead[path[path.length - 1]]] : start;
    const scan = ++this.scans;
    for (const { at, down } of this.linesOf[fromUser])
      if (at === start) for (const failure of down) mark[failure] = scan;
    for (const { at, down } of this.linesOf[toUser]) if (at === end) for (const failure of down) mark[failure] = scan;
    for (const arc of path) for (const failure of this.trunkDown[arc >> 1]) mark[failure] = scan;
    const failures = recovery.stranded.filter((failure) => mark[failure] !== scan);
    if (!failures.length) return;
    recovery.stranded = recovery.stranded.filter((failure) => mark[failure] === scan);
    recovery.backups.push({ start, path, failures });
    this.along(flow, path, failures, flow.mbps);
    this.spare.book();
  }

  /** Gives the flow what `release` and `append` have made. */
  land(flow: Flow, recovery: Recovery): void {
    flow.recovery = recovery;
    this.count(flow, recovery, 1);
  }

  /** Gives a lifted flow those of a layout's backups that still lead from the one user to the other, and are of use. */
  adopt(flow: Flow, backups: LayoutBackup[]): void {
    const { network } = this;
    const { fromUser, toUser } = network.instance.demands[flow.demand];
    const recovery = this.release(flow);
    for (const { start, trunks } of backups) {
      const line = this.linesOf[fromUser].find(({ at }) => at.id === start);
      const path = this.linesOf[toUser].map(({ at }) => arcsAlong(network, trunks, start, at.id)).find(Boolean);
      if (line && path) this.append(flow, recovery, line.at, path);
    }
    this.land(flow, recovery);
  }

  keep(): void {
    for (const [flow, before] of this.before) {
      for (const { path } of before?.backups ?? []) for (const arc of path) this.members[arc >> 1]?.delete(flow);
      for (const { path } of flow.recovery?.backups ?? [])
        for (const arc of path) (this.members[arc >> 1] ??= new Set()).add(flow);
    }
    this.kept = { strandedFlows: this.strandedFlows, strandedShare: this.strandedFlows && this.strandedShare };
    this.spare.keep();
    this.forget();
  }

  undo(): void {
    for (const [flow, before] of this.before) {
      if (flow.recovery) this.carry(flow, flow.recovery, -1);
      if (before) this.carry(flow, before, 1);
      flow.recovery = before;
    }
    this.spare.undo();
    this.forget();
  }

  private forget(): void {
    this.strandedFlows = this.kept.strandedFlows;
    this.strandedShare = this.kept.strandedShare;
    if (this.before.size) this.before.clear();
    if (this.changedTrunks.size) this.changedTrunks.clear();
    if (this.changedUsers.size) this.changedUsers.clear();
  }

  private carry(flow: Flow, recovery: Recovery, sign: number): void {
    this.along(flow, recovery.path, recovery.hits, -sign * flow.mbps);
    for (const { path, failures } of recovery.backups) this.along(flow, path, failures, sign * flow.mbps);
    this.count(flow, recovery, sign);
  }

  private count({ count, demand }: Flow, { stranded }: Recovery, sign: number): void {
    if (!stranded.length) return;
    this.strandedFlows += sign;
    this.strandedShare += (sign * count) / this.network.instance.demands[demand].count;
  }

  private along({ bothArcs }: Flow, path: number[], failures: number[], mbps: number): void {
    const { mask } = this.network.loads;
    for (let i = 0; i < path.length; i++) {
      this.spare.add(path[i] & mask, failures, mbps);
      if (bothArcs) this.spare.add(path[i] ^ 1, failures, mbps);
    }
  }
}
