/** The way back from a change that is being tried. */
export class Journal {
  private readonly steps: (() => void)[] = [];

  record(undo: () => void): void {
    this.steps.push(undo);
  }

  set<T, K extends keyof T>(target: T, key: K, value: T[K]): void {
    const old = target[key];
    target[key] = value;
    this.steps.push(() => (target[key] = old));
  }

  add<T>(list: T[], item: T): void {
    list.push(item);
    this.steps.push(() => list.pop());
  }

  /** Does not keep the list's order. */
  remove<T>(list: T[], item: T): void {
    const at = list.lastIndexOf(item);
    list[at] = list[list.length - 1];
    list.pop();
    this.steps.push(() => {
      list.push(at < list.length ? list[at] : item);
      list[at] = item;
    });
  }

  keep(): void {
    this.steps.length = 0;
  }

  undo(): void {
    for (let step = this.steps.pop(); step; step = this.steps.pop()) step();
  }
}
