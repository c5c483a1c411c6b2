/**
 * The state of a plan under one failure. A connection whose working path is down gives its bandwidth back and asks for
 * the first of its backups that is up. Where a trunk lacks room for all that ask, the widest connections are admitted
 * first and the rest are blocked.
 */
import { isFibreCut, type LossCause, type NamedElement, type TrunkLoad } from '../../model/failures.ts';
import type { Flow } from '../network/arc-loads.ts';
import type { BackupPath, Exposure } from './exposure.ts';
import { piecesWithout } from './protectable.ts';

/** The plan check allows the same. */
const SLACK_MBPS = 1e-6;

/** Some or all of the connections of a flow. */
export interface FlowPart {
  flow: Flow;
  count: number;
  mbps: number;
}

export interface FailedState {
  /** The circuits that are down. */
  down: Set<number>;
  /** Per user, 1 if all its lines are down. */
  lineless: Uint8Array;
  /** The flows whose working path is down. Each of their connections is in `restored` or `lost`. */
  hit: Flow[];
  restored: (FlowPart & { backup: BackupPath })[];
  lost: (FlowPart & { cause: LossCause })[];
  /** Those of `lost` that have a backup up, but no room on it. */
  blocked: FlowPart[];
  /** Per arc, with every backup that asks for it. */
  loads: Float64Array;
  /** The trunks that backups ask for, and those of them that lack room. */
  asked: number[];
  overloaded: number[];
}

export class Restoration {
  /** Per arc. */
  readonly workingLoads: Float64Array;
  /** Per trunk. */
  readonly limitsMbps: number[];
  private readonly exposure: Exposure;
  /** Per circuit, the positions of the flows whose working path uses it. Arrays are faster here than sets and maps. */
  private readonly flowsOn: number[][];
  /** Per flow. */
  private readonly backups: BackupPath[][];

  constructor(exposure: Exposure) {
    const { trunks, flows, instance } = exposure.network;
    const { restoration, maxUtilisationAfterFailure } = instance.rules;
    const maxShare = restoration === 'none' ? 1 : maxUtilisationAfterFailure;
    this.exposure = exposure;
    this.flowsOn = exposure.circuits.map(() => []);
    flows.forEach((flow, f) => exposure.circuitsOf(flow).forEach((c) => this.flowsOn[c].push(f)));
    this.backups = flows.map(exposure.backupsOf);
    this.limitsMbps = trunks.map(({ rate }) => instance.rates[rate].payloadMbps * maxShare);
    this.workingLoads = new Float64Array(2 * trunks.length);
    for (const flow of flows) this.carry(this.workingLoads, flow, flow.path, flow.mbps);
  }

  stateAfter(element: number): FailedState {
    const { elements, circuits, lines, network } = this.exposure;
    const down = new Set(elements[element].breaks);
    const [isHit, isDown] = [new Uint8Array(network.flows.length), new Uint8Array(circuits.length)];
    for (const c of down) isDown[c] = 1;
    const lineless = new Uint8Array(lines.length);
    for (let user = 0; user < lines.length; user++)
      lineless[user] = Number(lines[user].every(({ circuit }) => isDown[circuit]));
    const [hit, loads, causeOf] = [[] as Flow[], this.workingLoads.slice(), this.causes(element, lineless)];
    const [asking, lost]: [FailedState['restored'], FailedState['lost']] = [[], []];
    const askedArcs = new Float64Array(loads.length);
    const isUp = (path: BackupPath): boolean => !path.circuits.some((c) => isDown[c]);
    for (const c of down)
      for (const f of this.flowsOn[c]) {
        if (isHit[f]) continue;
        isHit[f] = 1;
        const flow = network.flows[f];
        const { count, mbps } = flow;
        const backup = this.backups[f].find(isUp);
        hit.push(flow);
        this.carry(loads, flow, flow.path, -mbps);
        if (backup) {
          asking.push({ flow, count, mbps, backup });
          this.carry(askedArcs, flow, backup.arcs, mbps);
        } else lost.push({ flow, count, mbps, cause: causeOf(flow) ?? 'noBackup' });
      }
    const [asked, overloaded, staying] = [new Set<number>(), new Set<number>(), loads.slice()];
    for (let arc = 0; arc < loads.length; arc++) {
      if (!askedArcs[arc]) continue;
      asked.add(arc >> 1);
      if ((loads[arc] += askedArcs[arc]) > this.limitsMbps[arc >> 1] + SLACK_MBPS) overloaded.add(arc >> 1);
    }
    const state = {
      down,
      lineless,
      hit,
      lost,
      blocked: [] as FlowPart[],
      loads,
      asked: [...asked],
      overloaded: [...overloaded],
    };
    if (!overloaded.size) return { ...state, restored: asking };

    const { demands, scenario } = this.exposure.network.instance;
    const mayDrop = ({ flow }: FlowPart): number => Number(scenario.demands[flow.demand].restore === false);
    const width = ({ flow }: FlowPart): number => demands[flow.demand].mbps;
    const restored: FailedState['restored'] = [];
    asking.sort((a, b) => mayDrop(a) - mayDrop(b) || width(b) - width(a) || a.flow.demand - b.flow.demand);
    for (const { flow, backup } of asking) {
      const { mbps, duplex } = demands[flow.demand];
      let room = Infinity;
      for (const arc of backup.arcs)
        room = Math.min(room, this.limitsMbps[arc >> 1] - Math.max(staying[arc], duplex ? staying[arc ^ 1] : 0));
      const count = mbps ? Math.max(0, Math.min(flow.count, Math.floor((room + SLACK_MBPS) / mbps))) : flow.count;
      const left = flow.count - count;
      this.carry(staying, flow, backup.arcs, count * mbps);
      if (count) restored.push({ flow, count, mbps: count * mbps, backup });
      if (!left) continue;
      const part = { flow, count: left, mbps: left * mbps, cause: causeOf(flow) ?? 'blocked' };
      lost.push(part);
      state.blocked.push(part);
    }
    return { ...state, restored };
  }

  /** Why a flow is lost, unless its backups are to blame. */
  private causes(element: number, lineless: Uint8Array): (flow: Flow) => LossCause | undefined {
    const { sdh, users, demands, scenario } = this.exposure.network.instance;
    const failedNode = this.exposure.elements[element].kind === 'node' ? element - sdh.linkCount : -1;
    let pieces: Int32Array | undefined;
    return ({ demand }) => {
      const { fromUser, toUser } = demands[demand];
      const from = users[fromUser].node;
      const to = users[toUser].node;
      if (from === failedNode || to === failedNode) return 'ownUsers';
      pieces ??= piecesWithout(this.exposure, element);
      if (pieces[from] !== pieces[to]) return 'parted';
      if (lineless[fromUser] || lineless[toUser]) return 'accessLine';
      return scenario.demands[demand].restore === false ? 'dropped' : undefined;
    };
  }

  private carry(loads: Float64Array, { demand }: Flow, arcs: number[], mbps: number): void {
    const { duplex } = this.exposure.network.instance.demands[demand];
    for (const arc of arcs) {
      loads[arc] += mbps;
      if (duplex) loads[arc ^ 1] += mbps;
    }
  }
}

/** Of a trunk, from the loads per arc. */
export const busierMbps = (loads: Float64Array, trunk: number): number =>
  Math.max(loads[2 * trunk], loads[2 * trunk + 1]);
export const addedMbps = (loads: Float64Array, before: Float64Array, trunk: number): number =>
  Math.max(0, loads[2 * trunk] - before[2 * trunk], loads[2 * trunk + 1] - before[2 * trunk + 1]);

/** Each trunk's load before any failure, and a function that raises its spare and worst load to those of one. */
export function trunkLoadTally(
  { network, circuits }: Exposure,
  { workingLoads, limitsMbps }: Restoration,
): { trunks: TrunkLoad[]; add(failure: NamedElement, state: FailedState): void } {
  const cutsOnly = network.instance.rules.restoration === 'links';
  const trunks = limitsMbps.map((limitMbps, t): TrunkLoad => {
    const workingMbps = busierMbps(workingLoads, t);
    return { id: circuits[t].id, workingMbps, spareMbps: 0, worstMbps: workingMbps, worstFailure: null, limitMbps };
  });
  function add({ kind, id, name }: NamedElement, { loads, asked }: FailedState): void {
    if (cutsOnly && !isFibreCut({ kind, id })) return;
    for (const t of asked) {
      const [trunk, added, mbps] = [trunks[t], addedMbps(loads, workingLoads, t), busierMbps(loads, t)];
      if (added > trunk.spareMbps + SLACK_MBPS) trunk.spareMbps = added;
      if (mbps > trunk.worstMbps + SLACK_MBPS) [trunk.worstMbps, trunk.worstFailure] = [mbps, { kind, id, name }];
    }
  }
  return { trunks, add };
}
