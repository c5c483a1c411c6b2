/** Each shortfall is worked by hand from the scenario beside it. */
import { expect, test } from 'vitest';
import { classic, pinnedUsers, scenarioOn, STM1, STM4 } from '../support/planning.ts';

async function whyImpossible(links, rest) {
  const result = await classic(scenarioOn(links, rest));
  expect(result.status).toBe('impossible');
  return result.diagnostics[0];
}

const small = [{ id: 'small', capacityMbps: 500, cost: 1 }];
const user = (id, node, rest) => ({ id, node, rate: 'STM-1', ...rest });

test('a user with more ports than the largest switch', async () => {
  const why = await whyImpossible('A-B:1', { users: [user('big', 'A', { ports: 4 })], switchTypes: small });
  expect(why.message).toMatch(/user "big" needs 622.08 Mbit\/s.*122.08 Mbit\/s short/);
  expect(why.subjects).toEqual([{ kind: 'user', id: 'big' }]);
});

test('a pinned switch without room for the trunks that its traffic needs', async () => {
  const demands = [{ from: 'A', to: 'B', mbps: 10, count: 31 }];
  const why = await whyImpossible('A-B:1', { users: pinnedUsers('AB'), demands, switchTypes: small });
  expect(why.message).toMatch(/at node "A".*at least 466.56 Mbit\/s more.*122.08 Mbit\/s short/);
});

test('too few candidate nodes', async () => {
  const nodes = [{ id: 'A' }, { id: 'B', candidate: false }];
  const users = [...'pqrs'].map((id) => user(id, 'B'));
  const why = await whyImpossible('A-B:1', { nodes, users, switchTypes: small });
  expect(why.message).toMatch(/1 candidate node .*122.08 Mbit\/s short/);
});

test('a pin to a node that may not hold a switch', async () => {
  const nodes = [{ id: 'A' }, { id: 'B', candidate: false }];
  expect((await whyImpossible('A-B:1', { nodes, users: pinnedUsers('B') })).message).toMatch(/pinned to node "B"/);
});

test('a connection larger than any trunk, between pinned users', async () => {
  const why = await whyImpossible('A-B:1', { users: pinnedUsers('AB'), demands: [{ from: 'A', to: 'B', mbps: 200 }] });
  expect(why.message).toMatch(/Demand 1 \(A → B\).*by 50.24 Mbit\/s/);
});

test('the same connection between free users puts them on one switch', async () => {
  const rest = { users: [user('p', 'A'), user('q', 'B')], demands: [{ from: 'p', to: 'q', mbps: 200 }] };
  expect((await classic(scenarioOn('A-B:1000', rest))).plan.switches).toHaveLength(1);
});

test('traffic between two islands', async () => {
  const rest = { users: [user('p', 'A'), user('q', 'D')], demands: [{ from: 'p', to: 'q', mbps: 1 }] };
  expect((await whyImpossible('A-B:1 C-D:1', rest)).message).toMatch(/no SDH route joins/);
});

test('an access line too large for the link it must cross', async () => {
  const users = [user('p', 'A', { rate: 'STM-4', switchAt: 'C' })];
  const why = await whyImpossible('A-B:1 B-C:1:3', { users, rates: [STM1, STM4] });
  expect(why.message).toMatch(/user "p".*SDH link "B-C".*1 VC-4 short/);
});

test('an SDH cut that the traffic overflows', async () => {
  const demands = [{ from: 'A', to: 'D', mbps: 10, count: 70, duplex: true }];
  const why = await whyImpossible('A-B:1 B-C:1:1 C-D:1 A-D:5:2', { users: pinnedUsers('AD'), demands });
  expect(why.message).toMatch(/needs at least 5 VC-4.*has 3 VC-4 on SDH links "B-C" and "A-D": 2 VC-4 short/);
});

test('an SDH cut that the access lines overflow', async () => {
  const nodes = [{ id: 'A', candidate: false }, { id: 'B' }];
  const why = await whyImpossible('A-B:1:2', { nodes, users: [...'pqr'].map((id) => user(id, 'A')) });
  expect(why.message).toMatch(/needs at least 3 VC-4.*1 VC-4 short/);
});

test('names the bridge that makes protection impossible', async () => {
  const rest = {
    users: pinnedUsers('AD'),
    demands: [{ from: 'A', to: 'D', mbps: 1 }],
    design: { protection: 'trunks' },
  };
  const why = await whyImpossible('A-B:1 B-C:1 C-A:1 C-D:1', rest);
  expect(why.message).toMatch(/SDH link "C-D", a bridge/);
  expect(why.subjects[0]).toEqual({ kind: 'link', id: 'C-D' });
});

test('a free user behind a bridge is homed across it', async () => {
  const users = [user('p', 'A', { switchAt: 'A' }), user('q', 'D')];
  const rest = { users, demands: [{ from: 'p', to: 'q', mbps: 1 }], design: { protection: 'trunks' } };
  const { plan } = await classic(scenarioOn('A-B:1 B-C:1 C-A:1 C-D:500', rest));
  expect(plan.access[1].route).toContain('C-D');
});

test('says "none found", with the shortfall, where it has no proof', async () => {
  // Three connections of 80 Mbit/s need three trunks, though their sum would fit two.
  const rest = { users: pinnedUsers('AB'), demands: [{ from: 'A', to: 'B', mbps: 80, count: 3 }] };
  const result = await classic(scenarioOn('A-B:1:2', rest));
  expect(result.status).toBe('not-found');
  expect(result.diagnostics[0].message).toMatch(/SDH link "A-B" needs 3 VC-4 and has 2 VC-4/);
});
