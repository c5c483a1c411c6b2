/**
 * The least cost of a tiny survivable scenario, with no code of the planner: every choice of access lines, standby
 * lines, trunks, SDH routes, working paths and ordered backups, under every failure. It knows one level and unlimited
 * SDH links. A set of failures is a bit mask.
 */
import { choices, simplePaths, total } from './brute-force.ts';

const SLACK = 1e-6;

function stopsOf(start, edges) {
  return edges.reduce((stops, { a, b }) => [...stops, stops.at(-1) === a ? b : a], [start]);
}

const cutOff = (lines) => lines.reduce((down, line) => down & line.down, -1);

/** Each failure as the links, the node and the switch that it takes down. */
function failuresOf({ nodes, links, design: { restoration = 'none' } }) {
  if (restoration === 'none') return [];
  const risks = [...new Set(links.flatMap((link) => link.risks ?? []))];
  return [
    ...links.map((link) => ({ links: [link] })),
    ...risks.map((risk) => ({ links: links.filter((link) => link.risks?.includes(risk)) })),
    ...(restoration === 'nodes' ? nodes : []).flatMap(({ id }) => [
      { links: links.filter(({ a, b }) => a === id || b === id), node: id },
      { links: [], switchAt: id },
    ]),
  ];
}

function toPlan({ users }, { lines, trunks, types, pvcs, spent }) {
  const routed = ({ routes }) => {
    const [route, protectionRoute] = routes.map((links) => links.map(({ id }) => id));
    return { route, ...(protectionRoute && { protectionRoute }) };
  };
  const line = (circuit) => ({ switch: circuit.b, ...routed(circuit) });
  const way = ({ start, path }) => ({ start, trunks: path.map((trunk) => `T${trunks.indexOf(trunk)}`) });
  return {
    switches: types.map(([node, { id }]) => ({ id: node, node, role: 'access', type: id })),
    access: lines.map(([first, second], u) => ({ user: users[u].id, ...line(first), standby: second && line(second) })),
    trunks: trunks.map((trunk, t) => ({ id: `T${t}`, a: trunk.a, b: trunk.b, rate: trunk.rate.id, ...routed(trunk) })),
    pvcs: pvcs.map(({ demand, list: [working, ...backups] }) => {
      return { demand, count: 1, trunks: way(working).trunks, backups: backups.map(way) };
    }),
    cost: { total: spent },
  };
}

/**
 * The cheapest plan that costs less than `limit` and has at most `maxTrunks` trunks, if there is one. With `mayProtect`,
 * trunks may have a protection route that the rules do not ask for. With `mayIsolate`, a standby line may lead to none
 * of its user's peers, which the rules allow without restoration.
 */
export function cheapestSurvivable(
  scenario,
  { limit = Infinity, maxTrunks = Infinity, mayProtect = false, mayIsolate = false },
) {
  const { nodes, links, rates, switchTypes, cost, users, demands, design } = scenario;
  const { protection = 'none', maxUtilisation = 1, maxUtilisationAfterFailure = 1, maxHops } = design;
  const sites = nodes.filter(({ candidate }) => candidate !== false).map(({ id }) => id);
  const failures = failuresOf(scenario);
  const mask = (hits) => total([...failures.keys()], (f) => (hits(failures[f]) ? 1 << f : 0));

  const diverse = (start, one, other, mayShare) => {
    const risks = one.flatMap((link) => link.risks ?? []);
    if (other.some((link) => one.includes(link) || link.risks?.some((risk) => risks.includes(risk)))) return false;
    const shared = stopsOf(start, one).filter((node) => stopsOf(start, other).includes(node));
    return design.diversity !== 'node' || shared.every((node) => mayShare.includes(node));
  };
  const circuits = (a, b, rate, protect, switches) => {
    const paths = [...simplePaths(links, a, b)];
    const pairs = paths.flatMap((one, i) => paths.slice(0, i).map((other) => [one, other]));
    const options =
      protect && a !== b ? pairs.filter((pair) => diverse(a, ...pair, [a, b])) : paths.map((one) => [one]);
    const cuts = (failure, route) =>
      route.some((link) => failure.links.includes(link)) || stopsOf(a, route).includes(failure.node);
    return options.map((routes) => ({
      ...{ a, b, rate, routes, switches },
      price: rate.g1 * total(routes.flat(), ({ km }) => cost.perHop + cost.perKm * km) + rate.g2,
      down: mask((failure) => switches.includes(failure.switchAt) || routes.every((route) => cuts(failure, route))),
    }));
  };

  const homings = users.map(({ node, switchAt, rate: id, dualHomed = design.dualHoming }) => {
    const protect = !dualHomed && ['all', 'access'].includes(protection);
    const rate = rates.find((each) => each.id === id);
    const lines = sites.flatMap((site) => circuits(node, site, rate, protect, [site]));
    const firsts = lines.filter(({ b }) => (switchAt ?? b) === b);
    if (!dualHomed) return firsts.map((line) => [line]);
    return [...choices([firsts, lines])].filter(
      ([one, other]) => one.b !== other.b && diverse(node, one.routes[0], other.routes[0], [node]),
    );
  });
  const protects = ['all', 'trunks'].includes(protection) ? [true] : mayProtect ? [false, true] : [false];
  const trunkChoices = sites
    .flatMap((a, i) => sites.slice(0, i).map((b) => [a, b]))
    .flatMap((ends) => rates.flatMap((rate) => protects.flatMap((protect) => circuits(...ends, rate, protect, ends))))
    .sort((one, other) => one.price - other.price);
  const connections = demands.flatMap((demand, index) => {
    const [from, to] = [demand.from, demand.to].map((id) => users.findIndex((user) => user.id === id));
    const joined = mask((failure) => {
      const left = links.filter((link) => !failure.links.includes(link));
      return !simplePaths(left, users[from].node, users[to].node).next().done;
    });
    return Array(demand.count ?? 1).fill({ ...demand, index, from, to, needed: demand.restore === false ? 0 : joined });
  });

  /** Every way to carry a connection, as the trunk directions that it loads with nothing down and in each failure. */
  function carryings({ index, from, to, duplex, needed }, lines, trunks) {
    const paths = [...choices([lines[from], lines[to]])].flatMap(([first, last]) =>
      [...simplePaths(trunks, first.b, last.b)].map((path) => ({
        start: first.b,
        path,
        working: first === lines[from][0] && last === lines[to][0] && path.length <= (maxHops ?? Infinity),
        down: path.reduce((down, trunk) => down | trunk.down, first.down | last.down),
        arcs: path.flatMap((trunk, i) => {
          const arc = 2 * trunks.indexOf(trunk) + Number(stopsOf(first.b, path)[i] === trunk.a);
          return duplex ? [arc, arc ^ 1] : [arc];
        }),
      })),
    );
    needed &= ~cutOff(lines[from]) & ~cutOff(lines[to]);
    const found = new Map();
    const extend = (list, down) => {
      if (!(down & needed)) {
        const taken = failures.map((_, f) => list.find((path) => !((path.down >> f) & 1))?.arcs ?? []);
        const states = [list[0].arcs, ...taken];
        return void found.set(states.join(' '), { demand: index, list, states });
      }
      for (const path of paths) if (down & needed & ~path.down) extend([...list, path], down & path.down);
    };
    for (const path of paths) if (path.working) extend([path], path.down);
    return [...found.values()];
  }

  /** Whether each failure alone leaves the connection a way, which is quick to tell and mostly false. */
  function joined({ from, to, needed }, lines, trunks) {
    const up = Object.fromEntries(sites.map((site) => [site, 0]));
    for (const line of lines[from]) up[line.b] |= ~line.down;
    for (let round = 1; round < sites.length; round++) {
      for (const { a, b, down } of trunks) {
        up[a] |= up[b] & ~down;
        up[b] |= up[a] & ~down;
      }
    }
    const reached = lines[to].reduce((bits, { b, down }) => bits | (up[b] & ~down), 0);
    return reached !== 0 && !(needed & ~reached & ~cutOff(lines[from]) & ~cutOff(lines[to]));
  }

  /** Whether trunks lead from the standby line at either end of the connection to a line at the other. */
  function standsBy({ from, to, restore }, lines, trunks) {
    const leads = ([, standby], far) => !standby || far.some(({ b }) => !simplePaths(trunks, standby.b, b).next().done);
    return restore === false || (leads(lines[from], lines[to]) && leads(lines[to], lines[from]));
  }

  /** A way for each connection, such that all fit in every state. */
  function carried(lines, trunks, switches) {
    if (!connections.every((connection) => joined(connection, lines, trunks))) return undefined;
    if (!mayIsolate && !failures.length && !connections.every((each) => standsBy(each, lines, trunks)))
      return undefined;
    const options = connections.map((connection) => carryings(connection, lines, trunks));
    // A switch that is not there cannot fail.
    const after = ({ switchAt }) => (!switchAt || switches.has(switchAt) ? maxUtilisationAfterFailure : Infinity);
    const shares = [maxUtilisation, ...failures.map(after)];
    const loads = shares.map(() => new Float64Array(2 * trunks.length));
    const add = (states, mbps) => states.forEach((arcs, state) => arcs.forEach((arc) => (loads[state][arc] += mbps)));
    const fits = (arcs, state) =>
      arcs.every((arc) => loads[state][arc] <= shares[state] * trunks[arc >> 1].rate.payloadMbps + SLACK);
    const place = (k) => {
      if (k === connections.length) return [];
      for (const option of options[k]) {
        add(option.states, connections[k].mbps);
        const others = option.states.every(fits) && place(k + 1);
        add(option.states, -connections[k].mbps);
        if (others) return [option, ...others];
      }
    };
    return place(0);
  }

  const cheapestFirst = switchTypes.toSorted((one, other) => one.cost - other.cost);
  const typeFor = (mbps) => cheapestFirst.find((type) => mbps <= type.capacityMbps + SLACK) ?? { cost: Infinity };
  let best = { spent: limit };
  const addTrunks = (lines, trunks, next) => {
    const all = [...lines.flat(), ...trunks];
    const ports = new Map();
    for (const { switches, rate } of all) for (const s of switches) ports.set(s, (ports.get(s) ?? 0) + rate.lineMbps);
    const types = [...ports].map(([site, mbps]) => [site, typeFor(mbps)]);
    const spent = total(all, ({ price }) => price) + total(types, ([, type]) => type.cost);
    if (spent >= best.spent) return;
    const pvcs = carried(lines, trunks, ports);
    if (pvcs) return void (best = { lines, trunks, types, pvcs, spent });
    if (trunks.length === maxTrunks) return;
    for (let i = next; i < trunkChoices.length && spent + trunkChoices[i].price < best.spent; i++)
      addTrunks(lines, [...trunks, { ...trunkChoices[i] }], i);
  };
  for (const lines of choices(homings)) addTrunks(lines, [], 0);
  return best.pvcs && toPlan(scenario, best);
}
