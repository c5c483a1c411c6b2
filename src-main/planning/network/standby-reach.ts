/**
 * Whether standby lines lead anywhere. Without restoration the rules ask only for the line, and a switch on its own would
 * do for it. But the line stands in for 1+1 protection, so the search keeps trunks from it to the users at the far ends.
 */
import type { Network } from './network.ts';
import type { NetworkSwitch } from './switch-table.ts';

export class StandbyReach {
  private readonly network: Network;
  /** Per user, the far ends of its demands, but for those that may be dropped in a failure. */
  private readonly peers: Set<number>[];
  private readonly excused = new Set<number>();

  constructor(network: Network) {
    const { users, demands } = network.instance;
    this.network = network;
    this.peers = users.map(() => new Set());
    for (const { fromUser, toUser, restore } of demands) {
      if (!restore) continue;
      this.peers[fromUser].add(toUser);
      this.peers[toUser].add(fromUser);
    }
  }

  /** The switch and those that trunks join it to, perhaps without the trunk of some id. */
  joinedTo(start: NetworkSwitch, without = -1): Set<NetworkSwitch> {
    const { switchById, arcHead } = this.network;
    const joined = new Set([start]);
    for (const { arcs } of joined)
      for (const arc of arcs) if (arc >> 1 !== without) joined.add(switchById[arcHead[arc]]);
    return joined;
  }

  /** The users whose standby line leads to neither line of some peer. */
  strays(without = -1): number[] {
    const { instance, switches, homeSwitch, standbys } = this.network;
    const homeOf = (user: number): NetworkSwitch => homeSwitch[instance.users[user].group];
    const [seen, strays] = [new Set<NetworkSwitch>(), [] as number[]];
    for (const start of switches) {
      if (!start.standbyUsers.length || seen.has(start)) continue;
      const joined = this.joinedTo(start, without);
      if (joined.size === switches.length) break;
      const reached = (peer: number): boolean =>
        joined.has(homeOf(peer)) || joined.has(standbys.lines[peer]?.at ?? homeOf(peer));
      for (const at of joined) {
        seen.add(at);
        for (const user of at.standbyUsers)
          if (!joined.has(homeOf(user)) && !this.excused.has(user) && ![...this.peers[user]].every(reached))
            strays.push(user);
      }
    }
    return strays;
  }

  /** For a start with standby lines that no trunk can help: the search leaves those as they are. */
  excuseStrays(): void {
    for (const user of this.strays()) this.excused.add(user);
  }
}
