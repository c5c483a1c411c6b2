/** A design in the coarse model: each group's site and the links between sites. All else follows from these. */
import { Backbone } from './backbone.ts';
import type { CoarseModel } from './model.ts';

export class CoarseDesign {
  readonly model: CoarseModel;
  readonly backbone: Backbone;
  readonly home: Int32Array;
  /** Per site. */
  readonly groupCount: Int32Array;
  readonly userPortsMbps: Float64Array;
  /** The cost with penalties. It and what follows hold after `evaluate`, and `rehome` keeps them. */
  energy = Infinity;
  /** Per site. With two levels, `parent` is an access switch's transit switch. */
  readonly trunkPortsMbps: Float64Array;
  readonly parent: Int32Array;
  /** Per link. */
  readonly linkCost: Float64Array;
  private readonly linkPortsMbps: Float64Array;
  private readonly linkVc4: Float64Array;
  /** Per arc. */
  private readonly load: Float64Array;
  private accessCost = 0;
  /** Per SDH link, what access lines take, and what they and the trunks do. */
  private readonly accessVc4: Float64Array;
  private readonly usedVc4: Float64Array;
  /** Scratch space: the links whose load has changed, a stack of sites, and the traffic by pair of sites. */
  private readonly touched: Int32Array;
  private readonly isTouched: Uint8Array;
  private touchedCount = 0;
  private readonly stack: Int32Array;
  private readonly pairSites: Int32Array;
  private readonly pairMbps: Float64Array;
  /** At 2·site, what its users send out of their branch, and at 2·site + 1 what they receive. */
  private readonly branchMbps: Float64Array;

  constructor(model: CoarseModel) {
    const { siteCount, instance, commodities } = model;
    this.model = model;
    this.backbone = new Backbone(model);
    const links = this.backbone.weight.length;
    this.home = new Int32Array(instance.groups.length).fill(-1);
    this.groupCount = new Int32Array(siteCount);
    this.userPortsMbps = new Float64Array(siteCount);
    this.trunkPortsMbps = new Float64Array(siteCount);
    this.parent = new Int32Array(siteCount).fill(-1);
    this.linkCost = new Float64Array(links);
    this.linkPortsMbps = new Float64Array(links);
    this.linkVc4 = new Float64Array(links);
    this.load = new Float64Array(2 * links);
    this.accessVc4 = new Float64Array(model.sdhLimited ? instance.sdh.linkCount : 0);
    this.usedVc4 = new Float64Array(this.accessVc4.length);
    this.touched = new Int32Array(links);
    this.isTouched = new Uint8Array(links);
    this.branchMbps = new Float64Array(2 * siteCount);
    this.stack = new Int32Array(siteCount);
    this.pairSites = new Int32Array(2 * commodities.length + 2);
    this.pairMbps = new Float64Array(this.pairSites.length);
  }

  /** It must be evaluated next. */
  copy(other: CoarseDesign): void {
    this.backbone.copy(other.backbone);
    this.home.set(other.home);
    this.groupCount.set(other.groupCount);
    this.userPortsMbps.set(other.userPortsMbps);
    this.accessVc4.set(other.accessVc4);
    this.accessCost = other.accessCost;
  }

  /** It must be evaluated next. */
  setHome(group: number, site: number): void {
    if (this.home[group] >= 0) this.attach(group, -1);
    this.home[group] = site;
    this.attach(group, 1);
  }

  /** Works out loads, trunks and energy from nothing. Infinity for a design that cannot be built. */
  evaluate(): number {
    const { backbone, model, groupCount, trunkPortsMbps, usedVc4 } = this;
    const { ends, switches } = backbone;
    this.energy = Infinity;
    for (let pruned = true; pruned;) {
      if (!backbone.index(this.home[0])) return Infinity;
      pruned = false;
      for (let link = backbone.linkCount - 1; link >= 0; link--) {
        const a = ends[2 * link];
        const b = ends[2 * link + 1];
        if (model.distance(a, b) === Infinity) return Infinity;
        if (!this.isDeadEnd(a, b) && !this.isDeadEnd(b, a)) continue;
        backbone.remove(link);
        pruned = true;
      }
    }
    let homed = 0;
    for (let i = 0; i < backbone.switchCount; i++) {
      homed += groupCount[switches[i]];
      trunkPortsMbps[switches[i]] = 0;
    }
    if (homed < this.home.length || (model.siteCount > model.accessSites && !this.findRegions())) return Infinity;
    this.loadLinks();
    usedVc4.set(this.accessVc4);
    let energy = this.accessCost;
    for (let link = 0; link < backbone.linkCount; link++) {
      const a = ends[2 * link];
      const b = ends[2 * link + 1];
      energy += this.linkCost[link] = model.linkCost(a, b, this.loadMbps(link));
      const { portsMbps, vc4 } = model.mix;
      trunkPortsMbps[a] += portsMbps;
      trunkPortsMbps[b] += portsMbps;
      this.linkPortsMbps[link] = portsMbps;
      this.linkVc4[link] = vc4;
      if (model.sdhLimited) for (const sdhLink of model.trunkRoute(a, b)) usedVc4[sdhLink] += vc4;
    }
    for (let i = 0; i < backbone.switchCount; i++) energy += this.switchCost(switches[i]);
    const limits = model.instance.sdh.freeVc4;
    for (let link = 0; link < usedVc4.length; link++)
      if (usedVc4[link] > limits[link]) energy += (usedVc4[link] - limits[link]) * model.overflowCost(link);
    return (this.energy = energy);
  }

  /** Moves a group to another of the design's switches, and updates the energy. */
  rehome(group: number, site: number): void {
    const { model, home } = this;
    const old = home[group];
    const before = this.accessCost + this.switchCost(old) + this.switchCost(site);
    this.setHome(group, site);
    this.energy += this.accessCost + this.switchCost(old) + this.switchCost(site) - before;
    if (model.sdhLimited) {
      for (const { link, vc4 } of model.accessRoute(group, old)) this.book(link, -vc4);
      for (const { link, vc4 } of model.accessRoute(group, site)) this.book(link, vc4);
    }
    for (const { spoke, hub, toHubMbps, fromHubMbps } of model.commoditiesOfGroup[group]) {
      this.carry(spoke === group ? old : home[spoke], hub === group ? old : home[hub], -toHubMbps, -fromHubMbps);
      this.carry(home[spoke], home[hub], toHubMbps, fromHubMbps);
    }
    while (this.touchedCount) this.reprice(this.touched[--this.touchedCount]);
  }

  /** In the busier direction. */
  loadMbps(link: number): number {
    return Math.max(this.load[2 * link], this.load[2 * link + 1]);
  }

  private switchCost(site: number): number {
    const { model } = this;
    const place = model.place(site);
    const shared = place !== site && this.backbone.degree[place] > 0;
    const siteCost = shared ? 0 : model.instance.switchPrices.siteCosts[model.instance.candidates[place]];
    return siteCost + model.switchCost(site, this.userPortsMbps[site] + this.trunkPortsMbps[site]);
  }

  /** Whether a switch has no users and no link but that to `neighbour`. The only transit switch is needed even so. */
  private isDeadEnd(site: number, neighbour: number): boolean {
    const { accessSites } = this.model;
    return (
      this.backbone.degree[site] === 1 && !this.groupCount[site] && (site < accessSites || neighbour >= accessSites)
    );
  }

  private attach(group: number, sign: number): void {
    const { model } = this;
    const site = this.home[group];
    this.groupCount[site] += sign;
    this.userPortsMbps[site] += sign * model.groupPortsMbps[group];
    this.accessCost += sign * model.accessCost[group][site];
    if (model.sdhLimited)
      for (const { link, vc4 } of model.accessRoute(group, site)) this.accessVc4[link] += sign * vc4;
  }

  /** A region is what a transit switch reaches through access switches. False where regions meet or are too large. */
  private findRegions(): boolean {
    const { parent, stack } = this;
    const { accessSites, instance } = this.model;
    const { switches, switchCount, firstArc, nextArc, ends } = this.backbone;
    for (let i = 0; i < switchCount; i++) parent[switches[i]] = -1;
    for (let i = 0; i < switchCount; i++) {
      const transit = switches[i];
      if (transit < accessSites) continue;
      let size = 0;
      stack[0] = transit;
      for (let done = 0; done <= size; done++) {
        for (let arc = firstArc[stack[done]]; arc >= 0; arc = nextArc[arc]) {
          const next = ends[arc ^ 1];
          if (next >= accessSites || parent[next] === transit) continue;
          if (parent[next] >= 0) return false;
          parent[(stack[++size] = next)] = transit;
        }
      }
      if (size > instance.rules.maxRegionSize) return false;
    }
    return parent[this.home[0]] >= 0;
  }

  /** Traffic that leaves a branch is summed up the branch, and takes a path only across the core. */
  private loadLinks(): void {
    const { home, pairSites, pairMbps, branchMbps, load, backbone } = this;
    const { commodities, pairSlot, siteCount } = this.model;
    const { path, branch, root, peeled, arcUp, ends, switches } = backbone;
    for (let i = 0; i < backbone.switchCount; i++) branchMbps[2 * switches[i]] = branchMbps[2 * switches[i] + 1] = 0;
    let last = 0;
    for (let c = 0; c < commodities.length; c++) {
      const { spoke, hub, toHubMbps, fromHubMbps } = commodities[c];
      let from = home[spoke];
      let to = home[hub];
      if (branch[from] !== branch[to]) {
        branchMbps[2 * from] += toHubMbps;
        branchMbps[2 * from + 1] += fromHubMbps;
        branchMbps[2 * to] += fromHubMbps;
        branchMbps[2 * to + 1] += toHubMbps;
        from = root[from];
        to = root[to];
      }
      if (from === to) continue;
      const pair = to * siteCount + from;
      let slot = pairSlot[pair];
      if (!slot) {
        slot = pairSlot[pair] = last += 2;
        pairSites[slot] = from;
        pairSites[slot + 1] = to;
        pairMbps[slot] = pairMbps[slot + 1] = 0;
      }
      pairMbps[slot] += toHubMbps;
      pairMbps[slot + 1] += fromHubMbps;
    }
    load.fill(0, 0, 2 * backbone.linkCount);
    for (let i = 0; i < backbone.peeledCount; i++) {
      const arc = arcUp[peeled[i]];
      branchMbps[2 * ends[arc ^ 1]] += load[arc] = branchMbps[2 * peeled[i]];
      branchMbps[2 * ends[arc ^ 1] + 1] += load[arc ^ 1] = branchMbps[2 * peeled[i] + 1];
    }
    for (let slot = 2; slot <= last; slot += 2) {
      pairSlot[pairSites[slot + 1] * siteCount + pairSites[slot]] = 0;
      for (let hop = backbone.findPath(pairSites[slot], pairSites[slot + 1]) - 1; hop >= 0; hop--) {
        load[path[hop]] += pairMbps[slot];
        load[path[hop] ^ 1] += pairMbps[slot + 1];
      }
    }
  }

  private carry(from: number, to: number, forthMbps: number, backMbps: number): void {
    const { backbone, load, isTouched } = this;
    for (let hop = backbone.findPath(from, to) - 1; hop >= 0; hop--) {
      const arc = backbone.path[hop];
      load[arc] += forthMbps;
      load[arc ^ 1] += backMbps;
      if (isTouched[arc >> 1]) continue;
      isTouched[arc >> 1] = 1;
      this.touched[this.touchedCount++] = arc >> 1;
    }
  }

  private reprice(link: number): void {
    const { model, trunkPortsMbps } = this;
    const a = this.backbone.ends[2 * link];
    const b = this.backbone.ends[2 * link + 1];
    const cost = model.linkCost(a, b, this.loadMbps(link));
    const { portsMbps, vc4 } = model.mix;
    this.isTouched[link] = 0;
    this.energy += cost - this.linkCost[link];
    this.linkCost[link] = cost;
    if (portsMbps === this.linkPortsMbps[link] && vc4 === this.linkVc4[link]) return;
    this.energy -= this.switchCost(a) + this.switchCost(b);
    trunkPortsMbps[a] += portsMbps - this.linkPortsMbps[link];
    trunkPortsMbps[b] += portsMbps - this.linkPortsMbps[link];
    this.energy += this.switchCost(a) + this.switchCost(b);
    if (model.sdhLimited) for (const sdhLink of model.trunkRoute(a, b)) this.book(sdhLink, vc4 - this.linkVc4[link]);
    this.linkPortsMbps[link] = portsMbps;
    this.linkVc4[link] = vc4;
  }

  private book(link: number, vc4: number): void {
    const before = this.usedVc4[link] - this.model.instance.sdh.freeVc4[link];
    this.usedVc4[link] += vc4;
    if (before > 0 || before + vc4 > 0)
      this.energy += (Math.max(0, before + vc4) - Math.max(0, before)) * this.model.overflowCost(link);
  }
}
