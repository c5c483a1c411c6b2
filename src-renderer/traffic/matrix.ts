/** The traffic matrix behind the heat map. It is never held whole: a view of it sums the demands into blocks. */
import type { NetworkView } from '../state/network-view.ts';

export type Grouping = 'user' | 'node';

/** A square part of the matrix, cut into `cells` × `cells` blocks of `block` ends each way. */
export interface Frame {
  top: number;
  left: number;
  block: number;
  cells: number;
}

/** The frame that shows `span` ends each way about a centre, in at most `maxCells` cells a side. */
export function frameAt(size: number, span: number, [row, column]: number[], maxCells: number): Frame {
  const block = Math.ceil(Math.min(span, size) / maxCells);
  const cells = Math.ceil(Math.min(span, size) / block);
  const start = (centre: number): number =>
    Math.max(0, Math.min(size - cells * block, Math.round(centre - (cells * block) / 2)));
  return { top: start(row), left: start(column), block, cells };
}

export class TrafficMatrix {
  /** The users, or the nodes that have users. */
  readonly names: string[];
  /** For each end, its only user, if it has just one. */
  readonly soleUsers: (string | undefined)[];
  readonly #view: NetworkView;
  readonly #from: Int32Array;
  readonly #to: Int32Array;

  constructor(view: NetworkView, grouping: Grouping) {
    const { nodes, users: all, demands } = view.scenario;
    const sites = nodes.map(({ id }) => view.usersAt(id)).filter((users) => users.length);
    const groups = grouping === 'node' ? sites : all.map((user) => [user]);
    const endOf = new Map(groups.flatMap((users, end) => users.map(({ id }) => [id, end] as const)));
    this.names = groups.map(([{ id, node }]) => (grouping === 'node' ? view.nodeName(node) : id));
    this.soleUsers = groups.map((users) => (users.length === 1 ? users[0].id : undefined));
    [this.#view, this.#from, this.#to] = [view, new Int32Array(demands.length), new Int32Array(demands.length)];
    demands.forEach(({ from, to }, i) => {
      this.#from[i] = endOf.get(from) ?? 0;
      this.#to[i] = endOf.get(to) ?? 0;
    });
  }

  /** Visits each cell, counted row by row, that a demand loads. A duplex demand loads both directions. */
  #each({ top, left, block, cells }: Frame, demands: Iterable<number>, visit: (cell: number, i: number) => void): void {
    const load = (from: number, to: number, i: number): void => {
      const row = Math.floor((from - top) / block);
      const column = Math.floor((to - left) / block);
      if (row >= 0 && row < cells && column >= 0 && column < cells) visit(row * cells + column, i);
    };
    for (const i of demands) {
      load(this.#from[i], this.#to[i], i);
      if (this.#view.scenario.demands[i].duplex) load(this.#to[i], this.#from[i], i);
    }
  }

  /** Mbit/s from each row's ends to each column's. */
  mbps(frame: Frame): Float64Array {
    const [view, sums] = [this.#view, new Float64Array(frame.cells ** 2)];
    this.#each(frame, this.#from.keys(), (cell, i) => (sums[cell] += view.demandMbps(view.scenario.demands[i])));
    return sums;
  }

  demandsIn(frame: Frame, wanted: number): number[] {
    const found = new Set<number>();
    this.#each(frame, this.#from.keys(), (cell, i) => cell === wanted && found.add(i));
    return [...found];
  }

  cellsOf(frame: Frame, demands: number[]): Set<number> {
    const found = new Set<number>();
    this.#each(frame, demands, (cell) => found.add(cell));
    return found;
  }

  /** The first end of a cell's row and of its column. */
  endsOf({ top, left, block, cells }: Frame, cell: number): [number, number] {
    return [top + Math.floor(cell / cells) * block, left + (cell % cells) * block];
  }

  /** "U1 → U7", or for a block "U1 … U4 → U5 … U8". */
  cellName(frame: Frame, cell: number): string {
    const last = (end: number): number => Math.min(end + frame.block, this.names.length) - 1;
    return this.endsOf(frame, cell)
      .map((end) => (last(end) > end ? `${this.names[end]} … ${this.names[last(end)]}` : this.names[end]))
      .join(' → ');
  }
}
