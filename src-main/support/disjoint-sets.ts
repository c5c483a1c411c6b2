/** Union-find over 0 … size − 1. */
export class DisjointSets {
  private readonly parent: number[];

  constructor(size: number) {
    this.parent = Array.from({ length: size }, (_, item) => item);
  }

  find(item: number): number {
    const { parent } = this;
    while (parent[item] !== item) item = parent[item] = parent[parent[item]];
    return item;
  }

  join(a: number, b: number): void {
    this.parent[this.find(a)] = this.find(b);
  }

  /** The sets, in the order of their least members. */
  sets(): number[][] {
    return [...Map.groupBy(this.parent.keys(), (item) => this.find(item)).values()];
  }
}
