/** Fails every element of a plan in turn, in the plainest way, as a check on the plan check and the methods. */
import { connectionMbps } from '../../src-main/model/bandwidth.ts';
import { designRules } from '../../src-main/model/design-rules.ts';

const find = (list, id) => list.find((item) => item.id === id);

/** The points visited along edges with the ends `a` and `b`. */
function stops(start, edges) {
  return edges.reduce((visited, { a, b }) => [...visited, visited.at(-1) === a ? b : a], [start]);
}

function failuresOf({ links, nodes, design }, plan) {
  const risks = [...new Set(links.flatMap((link) => link.risks ?? []))];
  const cuts = [
    ...links.map((link) => [link]),
    ...risks.map((risk) => links.filter((link) => link.risks?.includes(risk))),
  ];
  const sites = [...nodes.map(({ id }) => ({ node: id })), ...plan.switches.map(({ id }) => ({ switch: id }))];
  return [...cuts.map((cut) => ({ cut })), ...(design.restoration === 'nodes' ? sites : [])];
}

/** What goes wrong in any failure: "stranded" for a connection, "overloaded" for a trunk. */
export function failureFaults(scenario, plan) {
  const { links, users, demands, rates } = scenario;
  const rules = designRules(scenario);
  if (rules.restoration === 'none') return [];
  return failuresOf(scenario, plan).flatMap((failure) => {
    const linkUp = (link) => !failure.cut?.includes(link) && link.a !== failure.node && link.b !== failure.node;
    const switchUp = (id) => id !== failure.switch && find(plan.switches, id).node !== failure.node;
    const routeUp = (route) => route.every((id) => linkUp(find(links, id)));
    const circuitUp = ({ route, protectionRoute }) =>
      routeUp(route) || (protectionRoute?.length && routeUp(protectionRoute));
    const liveSwitches = (user) => {
      const line = plan.access.find((entry) => entry.user === user);
      return [line, line.standby].filter((it) => it && circuitUp(it) && switchUp(it.switch)).map((it) => it.switch);
    };
    const joined = (from, to) => {
      const reached = new Set([find(users, from).node]);
      for (const node of reached)
        for (const { a, b } of links.filter(linkUp)) if (a === node || b === node) reached.add(a).add(b);
      return reached.has(find(users, to).node);
    };
    const [faults, loads] = [[], new Map()];
    for (const pvc of plan.pvcs) {
      const demand = demands[pvc.demand];
      const [starts, ends] = [liveSwitches(demand.from), liveSwitches(demand.to)];
      const working = { start: plan.access.find(({ user }) => user === demand.from).switch, trunks: pvc.trunks };
      const taken = [working, ...(pvc.backups ?? [])]
        .map(({ start, trunks }) => ({ start, trunks: trunks.map((id) => find(plan.trunks, id)) }))
        .find(({ start, trunks }) => {
          const visited = stops(start, trunks);
          return (
            starts.includes(start) &&
            ends.includes(visited.at(-1)) &&
            visited.every(switchUp) &&
            trunks.every(circuitUp)
          );
        });
      const owed = demand.restore !== false && starts.length && ends.length && joined(demand.from, demand.to);
      if (!taken && owed) faults.push('stranded');
      taken?.trunks.forEach((trunk, hop) => {
        const visited = stops(taken.start, taken.trunks);
        for (const from of visited.slice(hop, hop + (demand.duplex ? 2 : 1))) {
          const mbps = (loads.get(`${trunk.id} ${from}`) ?? 0) + pvc.count * connectionMbps(demand, rules);
          loads.set(`${trunk.id} ${from}`, mbps);
          if (mbps > find(rates, trunk.rate).payloadMbps * rules.maxUtilisationAfterFailure + 1e-6)
            faults.push('overloaded');
        }
      });
    }
    return faults;
  });
}
