import { smallScenario } from './documents.ts';

/**
 * Twenty switches on a ring with an STM-1 between every two, which makes 190 trunks, and three more beside the long one
 * from N0 to N10. Each switch has a user, and one more user is homed on N0 from the node "Far".
 */
export function mesh() {
  const ids = Array.from({ length: 20 }, (_, i) => `N${i}`);
  const pairs = ids.flatMap((_, i) => ids.slice(i + 1).map((_, step) => [i, i + 1 + step]));
  const at = (i) => ({ x: 100 * Math.cos((i * Math.PI) / 10), y: 100 * Math.sin((i * Math.PI) / 10) });
  const link = ([i, j]) => ({ id: `L${i}-${j}`, a: ids[i], b: ids[j], km: Math.min(j - i, 20 - j + i) });
  const scenario = {
    ...smallScenario(),
    nodes: [...ids.map((id, i) => ({ id, ...at(i) })), { id: 'Far', x: 130, y: 0 }],
    links: [...pairs.map(link), { id: 'Spur', a: 'Far', b: 'N0', km: 30 }],
    users: [...ids, 'Far'].map((node) => ({ id: `u${node}`, node, rate: 'STM-1' })),
    demands: [],
  };
  const plan = {
    switches: ids.map((id) => ({ id, node: id, type: scenario.switchTypes.at(-1).id, role: 'access' })),
    access: [
      ...ids.map((id) => ({ user: `u${id}`, switch: id, route: [] })),
      { user: 'uFar', switch: 'N0', route: ['Spur'] },
    ],
    trunks: [...pairs, [0, 10], [0, 10], [0, 10]].map(([i, j], n) => ({
      id: `T${n}`,
      a: ids[i],
      b: ids[j],
      rate: 'STM-1',
      route: [`L${i}-${j}`],
    })),
    pvcs: [],
  };
  return { scenario, plan };
}
