/** How the tables show each kind of figure. */
import { MAX_COST_WITH_CENTS } from '../../../src-main/support/numbers.ts';
import { STANDING_TITLES } from '../../../src-main/wording/costs.ts';
import type { Charge } from '../../../src-main/model/charges.ts';
import type { Field } from '../../components/grid/fields.ts';
import type { Column } from '../../components/table.ts';
import { costUnit } from '../../components/units.ts';
import type { NetworkView } from '../../state/network-view.ts';

export const KM = { unit: 'km', decimals: 1 };
export const MBPS = { unit: 'Mbit/s', decimals: 1 };
export const WHOLE = { decimals: 0 };
export const LOAD = { title: 'Load', load: true };

export function costLook({ plan }: NetworkView): Pick<Column, 'title' | 'unit' | 'decimals'> {
  return { title: 'Cost', unit: costUnit(), decimals: plan && plan.cost.total < MAX_COST_WITH_CENTS ? 1 : 0 };
}

/** Whether an item is kept or new, if anything is in service, and what it adds to the plan's cost. */
export function chargeFields<T>(view: NetworkView, of: (item: T) => Charge | undefined): Field<T>[] {
  const standing = (item: T): string | null => {
    const charge = of(item);
    return charge ? STANDING_TITLES[charge.standing] : null;
  };
  return [
    ...(view.designed.existing ? [{ title: 'Status', short: true, of: standing }] : []),
    { ...costLook(view), of: (item) => of(item)?.cost ?? null },
  ];
}
