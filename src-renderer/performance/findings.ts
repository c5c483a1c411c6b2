/** An evaluation, indexed for the questions that the map, the tables and the side panel ask. */
import type { Subject } from '../../src-main/model/diagnostic.ts';
import type { DemandPerformance, Evaluation, PortPerformance, PortPlace } from '../../src-main/model/performance.ts';
import { lightingOf, type Lighting, type MapOverlay } from '../network/map/overlay.ts';
import type { NetworkView } from '../state/network-view.ts';
import { failedSubjects } from './failures/overlays.ts';
import { demandExcess, DOWN, GRADE_KEYS, gradeOf, GRADES } from './grades.ts';

/** A port by its position in `ports`, or a demand by its index in the scenario. */
export interface Focus {
  kind: 'port' | 'demand';
  index: number;
}

const nameOf = ({ kind, id }: Subject): string => `${kind} ${id}`;

/** The line that a port sends on. */
const lineOf = ({ trunk, user }: PortPlace): Subject =>
  trunk === undefined ? { kind: 'user', id: user as string } : { kind: 'trunk', id: trunk };

export class Findings {
  readonly evaluation: Evaluation;
  /** The plan, with the scenario that it was designed for. */
  readonly view: NetworkView;
  readonly ports: PortPerformance[];
  /** Worst first. */
  readonly demands: DemandPerformance[];
  readonly overlay: MapOverlay;
  /** For each object of the map, the port whose colour it takes. */
  readonly #worstPorts = new Map<string, number>();
  readonly #demandRows: Map<number, number>;
  readonly #keys: number[];

  constructor(evaluation: Evaluation, view: NetworkView) {
    [this.evaluation, this.view, this.ports] = [evaluation, view, evaluation.ports];
    this.demands = evaluation.demands.toSorted(
      (a, b) =>
        +a.meetsTarget - +b.meetsTarget ||
        +!a.downConnections - +!b.downConnections ||
        demandExcess(b) - demandExcess(a),
    );
    this.#demandRows = new Map(this.demands.map(({ demand }, row) => [demand, row]));
    this.#keys = this.ports.map((port) => GRADE_KEYS.indexOf(GRADES[gradeOf(port)]));
    const standbyKeys = new Map<string, number>();
    this.ports.forEach((port, index) => {
      if (port.user !== undefined && port.switch !== view.accessLine(port.user)?.switch) {
        if (!port.connections) return;
        standbyKeys.set(port.user, this.#keys[index]);
      }
      for (const name of this.#marksOf(port).map(nameOf)) {
        const worst = this.#worstPorts.get(name);
        if (worst === undefined || this.#keys[index] > this.#keys[worst]) this.#worstPorts.set(name, index);
      }
    });
    const { failure } = evaluation;
    const down = new Set(
      failure && [
        ...failedSubjects(view, failure).map(nameOf),
        ...failure.trunks.map((id) => nameOf({ kind: 'trunk', id })),
        ...failure.users.map((id) => nameOf({ kind: 'user', id })),
      ],
    );
    this.overlay = {
      title: 'Loss against target',
      keys: failure ? [...GRADE_KEYS, DOWN] : GRADE_KEYS,
      keyOf: (subject) =>
        down.has(nameOf(subject)) ? GRADE_KEYS.length : this.#keys[this.#worstPorts.get(nameOf(subject)) ?? -1],
      standbyKeyOf: (user) => standbyKeys.get(user),
    };
  }

  /** A user at its switch's own site has no line on the map, and its node lies under the switch. */
  #marksOf(port: PortPlace): Subject[] {
    if (port.user === undefined) return [lineOf(port)];
    const { node } = this.view.user(port.user);
    const local = node === this.view.switch(port.switch).node;
    return [lineOf(port), local ? { kind: 'switch', id: port.switch } : { kind: 'node', id: node }];
  }

  /** The port whose colour these objects of the map have. For a switch without one, its worst port. */
  portAt(subjects: Subject[]): number | undefined {
    const found = subjects.map(
      (subject) =>
        this.#worstPorts.get(nameOf(subject)) ??
        (subject.kind === 'switch' ? this.ports.findIndex((port) => port.switch === subject.id) : -1),
    );
    return found.filter((index) => index >= 0).sort((a, b) => this.#keys[b] - this.#keys[a] || a - b)[0];
  }

  /** Undefined if the plan has no such port. */
  indexOf({ switch: at, trunk, user }: PortPlace): number | undefined {
    const index = this.ports.findIndex((port) => port.switch === at && port.trunk === trunk && port.user === user);
    return index < 0 ? undefined : index;
  }

  /** A position in `demands`. */
  rowOfDemand(index: number): number | undefined {
    return this.#demandRows.get(index);
  }

  demand(index: number): DemandPerformance {
    return this.demands[this.#demandRows.get(index) as number];
  }

  /** Worst first. */
  demandsThrough(port: number): DemandPerformance[] {
    return this.demands.filter(({ ports }) => ports.includes(port));
  }

  /** Where a port leads, as planners know it. The id tells parallel trunks apart. */
  towardName({ switch: at, toward, trunk, user }: PortPlace): string {
    const standby = user !== undefined && this.view.accessLine(user)?.switch !== at;
    return toward === undefined
      ? `User ${user}${standby ? ' (standby)' : ''}`
      : `${this.view.switchName(toward)} (${trunk})`;
  }

  portName(port: PortPlace): string {
    return `${this.view.switchName(port.switch)} → ${this.towardName(port)}`;
  }

  /** A port's line, or a demand's whole path. */
  lighting({ kind, index }: Focus): Lighting {
    const ofUser = (id: string): Subject[] => [
      { kind: 'user', id },
      { kind: 'node', id: this.view.user(id).node },
    ];
    const ofPort = (port: PortPlace): Subject[] => [
      ...this.#marksOf(port),
      ...[port.switch, port.toward ?? port.switch].map((id): Subject => ({ kind: 'switch', id })),
    ];
    if (kind === 'port') return lightingOf(ofPort(this.ports[index]), this.#marksOf(this.ports[index]));
    const { from, to, ports } = this.demand(index);
    return lightingOf([...ofUser(from), ...ofUser(to), ...ports.flatMap((port) => ofPort(this.ports[port]))]);
  }
}
