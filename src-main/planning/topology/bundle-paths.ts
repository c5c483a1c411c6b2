/**
 * The paths of MENTOR's bundles, as linked lists of stops in one typed array. A large design inserts millions of
 * stops, which this does in constant time and without work for the garbage collector.
 */

/** A stop's fields: its switch, the next stop or −1, the trunk to that stop or −1, and its bundle. */
const [SWITCH, NEXT, TRUNK, BUNDLE, FIELDS] = [0, 1, 2, 3, 4];

export class BundlePaths {
  private fields = new Int32Array(64 * FIELDS);
  private used = 0;

  /** Adds a stop, which follows `previous` unless that is −1. It has no trunk yet. */
  add(bundle: number, atSwitch: number, previous: number): number {
    if (this.used === this.fields.length) {
      const larger = new Int32Array(2 * this.used);
      larger.set(this.fields);
      this.fields = larger;
    }
    const { fields, used: stop } = this;
    this.used += FIELDS;
    fields[stop + SWITCH] = atSwitch;
    fields[stop + NEXT] = previous < 0 ? -1 : fields[previous + NEXT];
    fields[stop + TRUNK] = -1;
    fields[stop + BUNDLE] = bundle;
    if (previous >= 0) fields[previous + NEXT] = stop;
    return stop;
  }

  switchAt(stop: number): number {
    return this.fields[stop + SWITCH];
  }

  next(stop: number): number {
    return this.fields[stop + NEXT];
  }

  trunkFrom(stop: number): number {
    return this.fields[stop + TRUNK];
  }

  setTrunk(stop: number, trunk: number): void {
    this.fields[stop + TRUNK] = trunk;
  }

  bundleOf(stop: number): number {
    return this.fields[stop + BUNDLE];
  }

  /** This stop and those after it. */
  from(first: number): number[] {
    const stops: number[] = [];
    for (let stop = first; stop >= 0; stop = this.next(stop)) stops.push(stop);
    return stops;
  }
}
