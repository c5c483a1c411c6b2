/**
 * The least cost of a tiny scenario, straight from the rules of a valid plan and with no code of the planner: every
 * homing, every way of every connection over old or new trunks, every choice of regions and every SDH route.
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
export function cheapestByBruteForce({ nodes, links, rates, switchTypes, cost, users, demands, design }) {
  const { maxUtilisation = 1, maxHops, levels = 1, maxRegionSize, protection = 'none' } = design;
  const candidates = nodes.filter(({ candidate }) => candidate !== false);
  const [access, transit] = [0, 1].map((level) => (level < levels ? candidates.map(({ id }) => ({ node: id })) : []));
  const connections = demands.flatMap((demand) => Array(demand.count ?? 1).fill(demand));
  let best = Infinity;

  const known = new Map();
  function routings(from, to, protect) {
    const key = [from, to, protect].join();
    if (!known.has(key)) {
      const paths = [...simplePaths(links, from, to)];
      const all = protect ? [...choices([paths, paths])].map((pair) => pair.flat()) : paths;
      const disjoint = all.filter((used) => new Set(used).size === used.length);
      const priced = disjoint.map((used) => ({ used, length: total(used, (l) => cost.perHop + cost.perKm * l.km) }));
      known.set(
        key,
        priced.sort((a, b) => a.length - b.length),
      );
    }
    return known.get(key);
  }
  const circuit = (from, to, rate, ports, protect) => ({ rate, ports, options: routings(from, to, protect) });
  const price = ({ rate, ports }, option) => (option ? ports * (rate.g1 * option.length + rate.g2) : Infinity);
  const minPrice = (circuits) => total(circuits, (next) => price(next, next.options[0]));

  /** The least total with the circuits routed, or `limit` if that is less. */
  function routed(circuits, spent, taken, limit) {
    if (spent + minPrice(circuits) >= limit) return limit;
    if (!circuits.length) return spent;
    const [next, ...rest] = circuits;
    for (const option of next.options) {
      const after = new Map(taken);
      for (const link of option.used) after.set(link, (after.get(link) ?? 0) + next.ports * next.rate.vc4);
      const fits = option.used.every((link) => after.get(link) <= (link.vc4 ?? Infinity) + SLACK);
      if (fits) limit = routed(rest, spent + price(next, option), after, limit);
    }
    return limit;
  }

  const typeCost = (mbps) => Math.min(...switchTypes.map((t) => (mbps <= t.capacityMbps + SLACK ? t.cost : Infinity)));

  /** What the transit switches without trunks cost, in the cheapest valid choice of regions. */
  function regionCost(used, trunks) {
    if (levels === 1) return 0;
    const children = used.filter((site) => access.includes(site));
    const costs = [...choices(children.map(() => transit))].map((parents) => {
      const region = (site) => parents[children.indexOf(site)] ?? site;
      const inside = ({ a, b }) => region(a) === region(b) || (transit.includes(a) && transit.includes(b));
      const small = (site) => parents.filter((parent) => parent === site).length <= (maxRegionSize ?? Infinity);
      const idle = transit.filter((site) => parents.includes(site) && !used.includes(site));
      return trunks.every(inside) && transit.every(small) ? idle.length * typeCost(0) : Infinity;
    });
    return Math.min(...costs);
  }

  const allowedHomes = users.map(({ switchAt }) => access.filter(({ node }) => (switchAt ?? node) === node));
  for (const homes of choices(allowedHomes)) {
    const homeOf = (id) => homes[users.findIndex((user) => user.id === id)];
    const lines = users.map(({ node, rate, ports = 1 }, u) => ({
      ends: [homes[u]],
      ...circuit(
        node,
        homes[u].node,
        rates.find(({ id }) => id === rate),
        ports,
        protection === 'all',
      ),
    }));

    /** Leads connection `k` on from the last site of `path`. */
    const extend = (k, path, trunks) => {
      const circuits = [...lines, ...trunks];
      const used = [...new Set(circuits.flatMap(({ ends }) => ends))];
      const portsAt = (site) => total(circuits, (c) => (c.ends.includes(site) ? c.ports * c.rate.lineMbps : 0));
      const switchCost = total(used, (site) => typeCost(portsAt(site)));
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
          return { a, b, ends: [a, b], loads: [0, 0], ...circuit(a.node, b.node, rate, 1, protection !== 'none') };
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
