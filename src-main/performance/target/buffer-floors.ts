/** The other cure for a failing port: a type of switch with larger buffers. */
import { pricing } from '../../model/cost.ts';
import { bufferCellsOf, type PortPerformance } from '../../model/performance.ts';
import type { Plan, Switch } from '../../model/plan.ts';
import type { Scenario, SwitchType } from '../../model/scenario.ts';
import { planUsage } from '../../model/usage.ts';
import { SwitchPrices } from '../../planning/network/switch-prices.ts';
import { byId, lookUp, minBy } from '../../support/collections.ts';

export class BufferFloors {
  readonly #scenario: Scenario;
  /** By switch, the least buffer that each of its ports must have. */
  readonly #floors = new Map<string, number>();

  constructor(scenario: Scenario) {
    this.#scenario = scenario;
  }

  /** Whether the choice of type can matter. */
  get useful(): boolean {
    return new Set(this.#scenario.switchTypes.map(bufferCellsOf)).size > 1;
  }

  /** Asks for the buffers that would cure these ports, where some type has them. Returns whether that is news. */
  raise(plan: Plan, ports: PortPerformance[]): boolean {
    const { switchPortsMbps } = planUsage(this.#scenario, plan);
    const [switches, types] = [byId(plan.switches), byId(this.#scenario.switchTypes)];
    let raised = false;
    for (const port of ports) {
      const item = lookUp(switches, port.switch);
      const present = bufferCellsOf(lookUp(types, item.type));
      const floor = ((port.bufferNeededCells ?? 0) * present) / port.bufferCells;
      if (floor <= Math.max(present, this.#floors.get(item.id) ?? 0)) continue;
      if (!this.#typeFor(item, lookUp(switchPortsMbps, item.id), floor)) continue;
      this.#floors.set(item.id, floor);
      raised = true;
    }
    return raised;
  }

  /** A switch that gets another type is marked, so that it keeps it through edits by hand. */
  apply(plan: Plan): Plan {
    if (!this.#floors.size) return plan;
    const { switchPortsMbps } = planUsage(this.#scenario, plan);
    const switches = plan.switches.map((item): Switch => {
      const floor = this.#floors.get(item.id);
      const type = floor && this.#typeFor(item, lookUp(switchPortsMbps, item.id), floor);
      return type && type.id !== item.type ? { ...item, type: type.id, fixedType: true } : item;
    });
    return { ...plan, switches, cost: pricing(this.#scenario).plan({ ...plan, switches }) };
  }

  #typeFor({ node, role }: Switch, portsMbps: number, floor: number): SwitchType | undefined {
    const { locked, switchTypes, nodes } = this.#scenario;
    if (locked?.switches.some((lock) => lock.node === node && (lock.role ?? 'access') === role)) return undefined;
    const fitting = switchTypes.filter((type) => type.capacityMbps >= portsMbps - 1e-6 && bufferCellsOf(type) >= floor);
    const [prices, site] = [
      new SwitchPrices(this.#scenario),
      { node: nodes.findIndex(({ id }) => id === node), transit: role === 'transit' },
    ];
    return minBy(fitting, (type) => prices.priced(type, site).cost);
  }
}
