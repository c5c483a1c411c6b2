/** The users and traffic of the years ahead, from a scenario and its forecast. */
import { warning, type Diagnostic } from '../../model/diagnostic.ts';
import { portShortfalls, remediedUsers } from '../../model/ports.ts';
import { userTraffic } from '../../model/scenario-warnings.ts';
import type { Demand, Scenario, User } from '../../model/scenario.ts';
import { byId, lookUp, maxOf, minBy, range } from '../../support/collections.ts';
import { fittingMbps, growthFactor, inConnections, totalMbps } from './connections.ts';

/** The last entry that matches counts. A duplex demand matches in either direction. */
function ownGrowth({ forecast }: Scenario, demand: Demand): number | undefined {
  return forecast?.demands?.findLast(({ from, to }) => {
    const joins = (a: string, b: string): boolean => (from ?? a) === a && (to ?? b) === b;
    return joins(demand.from, demand.to) || (demand.duplex && joins(demand.to, demand.from));
  })?.growthPercent;
}

/**
 * The demand with exactly `factor` times its traffic. On-off connections change in number, and their rates make up what
 * whole numbers cannot: else a demand of one connection could never shrink, and others would jump from year to year.
 * No connection grows beyond both its own size and `fitting`.
 */
function grown(demand: Demand, factor: number, fitting: number): Demand {
  const { count = 1, mbps = 0, onOff } = demand;
  if (factor === 1) return demand;
  if (!onOff) return { ...demand, ...inConnections(mbps * factor, Math.max(fitting, mbps), count) };
  const wished = count * factor;
  const whole = Math.max(1, Math.round(wished), Math.ceil(wished / Math.max(1, fitting / onOff.peakMbps) - 1e-9));
  const scaled = (rate: number): number => Number(((rate * wished) / whole).toPrecision(9));
  return {
    ...demand,
    count: whole,
    onOff: { ...onOff, peakMbps: scaled(onOff.peakMbps), meanMbps: scaled(onOff.meanMbps) },
  };
}

/** What the forecast says of users that the scenario lacks has no effect. */
export function forecastWarnings({ forecast, users }: Scenario): Diagnostic[] {
  const known = byId(users);
  const named = [
    ...(forecast?.users ?? []).map(({ user }) => user),
    ...(forecast?.demands ?? []).flatMap(({ from, to }) => [from, to]),
  ];
  return [...new Set(named)]
    .filter((id) => id !== undefined && !known.has(id))
    .map((id) => warning(`The forecast names the user "${id}", who is not in the scenario. That entry is ignored.`));
}

export class Forecast {
  /** Each year's scenario. All have what is in service today, and none has a forecast. */
  readonly years: Scenario[];
  private readonly base: Scenario;
  /** By year and by the scenario's demand, with gaps while one of its users is absent. */
  private readonly demands: (Demand | undefined)[][];

  constructor(scenario: Scenario, yearCount: number, growthPercent = scenario.forecast?.growthPercent ?? 0) {
    const base = (this.base = { ...scenario });
    delete base.forecast;
    const users = byId(base.users);
    // A line in service keeps its size when its user gets other ports.
    const access = base.existing?.access?.map((line) => {
      const user = users.get(line.user);
      return user ? { ...line, rate: line.rate ?? user.rate, ports: line.ports ?? user.ports ?? 1 } : line;
    });
    if (access) base.existing = { ...base.existing, access };

    const stays = Map.groupBy(scenario.forecast?.users ?? [], ({ user }) => user);
    const isPresent = (user: string, year: number): boolean =>
      stays.get(user)?.some(({ joins = 0, leaves = Infinity }) => joins <= year && year < leaves) ?? true;
    const fitting = fittingMbps(base);
    const percents = base.demands.map((demand) => ownGrowth(scenario, demand) ?? growthPercent);
    this.demands = range(yearCount).map((year) => {
      const demands = base.demands.map((demand, i) => grown(demand, growthFactor(percents[i], year), fitting));
      return demands.map((demand) => (isPresent(demand.from, year) && isPresent(demand.to, year) ? demand : undefined));
    });
    this.years = this.demands.map((demands, year) =>
      this.withPorts(
        base.users.filter(({ id }) => isPresent(id, year)),
        demands.filter((demand) => demand !== undefined),
      ),
    );
  }

  /** Every user of the years from `first` to `last`, and each demand at its largest. Under growth that is the last year. */
  peak(first: number, last: number): Scenario {
    if (first === last) return this.years[first];
    const { base } = this;
    const years = this.years.slice(first, last + 1).map(({ users }) => byId(users));
    const users = base.users.flatMap((user) => {
      const ports = maxOf(years, (present) => (present.has(user.id) ? (lookUp(present, user.id).ports ?? 1) : 0));
      return ports > 0 ? { ...user, ports } : [];
    });
    const demands = base.demands.flatMap((_, i) => {
      const sizes = this.demands.slice(first, last + 1).flatMap((year) => year[i] ?? []);
      return minBy(sizes, (demand) => -totalMbps(base, [demand])) ?? [];
    });
    return { ...base, users, demands };
  }

  /** Growth uses up a user's spare ports before it adds any. Decline takes ports away in proportion to the traffic. */
  private withPorts(present: User[], demands: Demand[]): Scenario {
    const [before, now] = [this.base, { ...this.base, demands }].map((scenario) => userTraffic(scenario));
    const users = present.map((user) => {
      const [was, is] = [before, now].map((traffic) => Math.max(...Object.values(lookUp(traffic, user.id))));
      return is < was && user.ports ? { ...user, ports: Math.max(1, Math.ceil((user.ports * is) / was - 1e-9)) } : user;
    });
    const scenario = { ...this.base, users, demands };
    return { ...scenario, users: remediedUsers(scenario, portShortfalls(scenario), 'ports') };
  }
}
