/**
 * The least cost of a tiny scenario, straight from the rules of a valid plan and with no code of the planner: every
 * homing, every way of every connection over old or new trunks, every choice of regions and every SDH route. Prices
 * follow the rules on running costs and on the network in service.
 */
const SLACK = 1e-6;

export function* simplePaths(edges, at, to, seen = [at]) {
  if (at === to) return yield [];
  for (const edge of edges) {
    const next = edge.a === at ? edge.b : edge.b === at ? edge.a : at;
    if (!seen.includes(next)) for (const rest of simplePaths(edges, next, to, [...seen, next])) yield [edge, ...rest];
  }
}

export function* choices([options, ...others]) {
  if (!options) return yield [];
  for (const option of options) for (const rest of choices(others)) yield [option, ...rest];
}

export const total = (items, value) => items.reduce((sum, item) => sum + value(item), 0);

/** Infinity when there is no valid plan. */
export function cheapestByBruteForce(scenario) {
  const { nodes, links, rates, switchTypes, cost, users, demands, design, horizon = {}, existing = {} } = scenario;
  const { maxUtilisation = 1, maxHops, levels = 1, maxRegionSize, protection = 'none' } = design;
  const candidates = nodes.filter(({ candidate }) => candidate !== false);
  const [access, transit] = [0, 1].map((level) =>
    level < levels ? candidates.map(({ id }) => ({ node: id, role: level ? 'transit' : 'access' })) : [],
  );
  const connections = demands.flatMap((demand) => Array(demand.count ?? 1).fill(demand));
  let best = Infinity;

  const years = total([...Array(horizon.years ?? 1).keys()], (year) => 1 / (1 + (horizon.discountRate ?? 0)) ** year);
  const { switches: oldSwitches = [], access: oldLines = [], trunks: oldTrunks = [], expansions = [] } = existing;
  const nodeOf = (id) => oldSwitches.find((item) => item.id === id).node;
  const linkPrice = (link, when) =>
    'cost' in link || 'costPerYear' in link
      ? (link[`cost${when}`] ?? 0)
      : (cost[`perHop${when}`] ?? 0) + (cost[`perKm${when}`] ?? 0) * link.km;
  const portPrice = (rate, used, when) => rate.g1 * total(used, (l) => linkPrice(l, when)) + (rate[`g2${when}`] ?? 0);

  /** The ways to route a circuit, cheapest first: as a new one, or as one of `old`, the circuits in service. */
  const known = new Map();
  function circuit(from, to, rate, ports, protect, old, owner = '') {
    const key = [from, to, rate.id, ports, protect, owner].join();
    if (!known.has(key)) {
      const option = (used, keptPorts, kept) => ({
        used,
        kept,
        price:
          Math.max(0, ports - keptPorts) * portPrice(rate, used, '') + years * ports * portPrice(rate, used, 'PerYear'),
      });
      const paths = [...simplePaths(links, from, to)];
      const all = protect ? [...choices([paths, paths])].map((pair) => pair.flat()) : paths;
      const options = all.filter((used) => new Set(used).size === used.length).map((used) => option(used, 0));
      for (const item of old.filter(({ protectionRoute }) => !protect || from === to || protectionRoute?.length)) {
        const used = [...item.route, ...(item.protectionRoute ?? [])].map((id) => links.find((l) => l.id === id));
        options.push(option(used, item.ports ?? ports, item));
      }
      known.set(
        key,
        options.sort((a, b) => a.price - b.price),
      );
    }
    return { rate, ports, options: known.get(key) };
  }
  const trunksInService = (a, b, rate) =>
    oldTrunks.filter((t) => t.rate === rate.id && String([t.a, t.b].map(nodeOf).sort()) === String([a, b].sort()));
  const minPrice = (circuits) => total(circuits, (next) => next.options[0]?.price ?? Infinity);

  function capacityCost({ id, vc4, expansion }, load) {
    const over = load - (vc4 ?? Infinity) - SLACK;
    if (over <= 0) return 0;
    if (!expansion) return Infinity;
    const steps = Math.ceil(over / expansion.vc4);
    const owned = total(expansions, ({ link, count }) => (link === id ? count : 0));
    return Math.max(0, steps - owned) * (expansion.cost ?? 0) + steps * years * (expansion.costPerYear ?? 0);
  }

  /** The least total with the circuits routed, or `limit` if that is less. */
  function routed(circuits, spent, taken, limit, kept = []) {
    const expanded = spent + total([...taken], ([link, load]) => capacityCost(link, load));
    if (expanded + minPrice(circuits) >= limit) return limit;
    if (!circuits.length) return expanded;
    const [next, ...rest] = circuits;
    for (const option of next.options) {
      if (option.kept && kept.includes(option.kept)) continue;
      const after = new Map(taken);
      for (const link of option.used) after.set(link, (after.get(link) ?? 0) + next.ports * next.rate.vc4);
      limit = routed(rest, spent + option.price, after, limit, [...kept, option.kept]);
    }
    return limit;
  }

  function typeCost({ node, role }, mbps) {
    const costs = switchTypes.map((type) => {
      const kept = oldSwitches.some((old) => old.node === node && old.role === role && old.type === type.id);
      return mbps <= type.capacityMbps + SLACK ? (kept ? 0 : type.cost) + years * (type.costPerYear ?? 0) : Infinity;
    });
    return Math.min(...costs);
  }
  const siteCosts = (sites) =>
    total(nodes, ({ id, siteCost = 0, siteCostPerYear = 0 }) => {
      if (!sites.some(({ node }) => node === id)) return 0;
      return (oldSwitches.some(({ node }) => node === id) ? 0 : siteCost) + years * siteCostPerYear;
    });

  /** What the transit switches without trunks cost, in the cheapest valid choice of regions. */
  function regionCost(used, trunks) {
    if (levels === 1) return 0;
    const children = used.filter((site) => access.includes(site));
    const costs = [...choices(children.map(() => transit))].map((parents) => {
      const region = (site) => parents[children.indexOf(site)] ?? site;
      const inside = ({ a, b }) => region(a) === region(b) || (transit.includes(a) && transit.includes(b));
      const small = (site) => parents.filter((parent) => parent === site).length <= (maxRegionSize ?? Infinity);
      const idle = transit.filter((site) => parents.includes(site) && !used.includes(site));
      if (!trunks.every(inside) || !transit.every(small)) return Infinity;
      return total(idle, (site) => typeCost(site, 0)) + siteCosts([...used, ...idle]) - siteCosts(used);
    });
    return Math.min(...costs);
  }

  const allowedHomes = users.map(({ switchAt }) => access.filter(({ node }) => (switchAt ?? node) === node));
  for (const homes of choices(allowedHomes)) {
    const homeOf = (id) => homes[users.findIndex((user) => user.id === id)];
    const lines = users.map(({ id: user, node, rate, ports = 1 }, u) => ({
      ends: [homes[u]],
      ...circuit(
        node,
        homes[u].node,
        rates.find(({ id }) => id === rate),
        ports,
        protection === 'all',
        oldLines.filter(
          (old) => old.user === user && nodeOf(old.switch) === homes[u].node && (old.rate ?? rate) === rate,
        ),
        user,
      ),
    }));
    const moved = oldLines.filter((old) => homeOf(old.user) && homeOf(old.user).node !== nodeOf(old.switch));
    const moves = moved.length * (cost.perMove ?? 0);

    /** Leads connection `k` on from the last site of `path`. */
    const extend = (k, path, trunks) => {
      const circuits = [...lines, ...trunks];
      const used = [...new Set(circuits.flatMap(({ ends }) => ends))];
      const portsAt = (site) => total(circuits, (c) => (c.ends.includes(site) ? c.ports * c.rate.lineMbps : 0));
      const switchCost = total(used, (site) => typeCost(site, portsAt(site))) + siteCosts(used) + moves;
      const soFar = routed(circuits, switchCost, new Map(), best);
      const idleCost = soFar < best ? regionCost(used, trunks) : Infinity;
      if (idleCost === Infinity) return;
      if (k === connections.length) return void (best = Math.min(best, soFar + idleCost));
      const { from, to, mbps, duplex } = connections[k];
      if (!path.length) path = [homeOf(from)];
      const a = path.at(-1);
      if (a === homeOf(to)) return extend(k + 1, [], trunks);
      if (path.length > (maxHops ?? Infinity)) return;
      for (const b of [...access, ...transit].filter((site) => !path.includes(site))) {
        const fresh = rates.map((rate) => {
          const old = trunksInService(a.node, b.node, rate);
          return { a, b, ends: [a, b], loads: [0, 0], ...circuit(a.node, b.node, rate, 1, protection !== 'none', old) };
        });
        for (const trunk of [...trunks.filter(({ ends }) => ends.includes(a) && ends.includes(b)), ...fresh]) {
          const loads = trunk.loads.map((load, end) => load + (duplex || trunk.ends[end] === a ? mbps : 0));
          if (Math.max(...loads) > trunk.rate.payloadMbps * maxUtilisation + SLACK) continue;
          extend(k, [...path, b], [...trunks.filter((other) => other !== trunk), { ...trunk, loads }]);
        }
      }
    };
    extend(0, [], []);
  }
  return best;
}
