/** The prices that most scenarios do without: of sites, of single links and of expansions, and running costs. */
import { hasItemisedCosts } from '../../src-main/model/cost.ts';
import { InputError } from '../../src-main/model/diagnostic.ts';
import type { Scenario, SdhLink, SdhNode } from '../../src-main/model/scenario.ts';
import { put, type Field } from '../components/grid/fields.ts';
import { AMOUNT, readCapacity, readFigure, type Notation } from '../components/grid/figures.ts';
import { costUnit } from '../components/units.ts';

/** Whether the window offers them. */
export const offersMorePrices = (scenario: Scenario): boolean =>
  hasItemisedCosts(scenario) ||
  scenario.cost.perMove !== undefined ||
  scenario.links.some(({ cost, costPerYear }) => (cost ?? costPerYear) !== undefined);

export const yearlyUnit = (): string => `${costUnit()}/year`;

/** One figure of an object, for a column of its table and a field of the inspector alike. */
export interface PriceField<T> {
  title: string;
  unit(): string;
  /** What an empty field means. */
  absent(item: T): string;
  /** It has no meaning for the others. */
  appliesTo?(item: T): boolean;
  of(item: T): number | undefined;
  /** Alters a shallow copy, or throws an InputError that continues a sentence about the field. */
  write(item: T, text: string, notation?: Notation): void;
}

const amountIn = (text: string, unit: string, notation?: Notation): number | undefined =>
  text ? readFigure(text, AMOUNT, unit, notation) : undefined;

export function priceField<T>(
  title: string,
  key: keyof T,
  unit: () => string,
  absent: (item: T) => string = () => 'None',
): PriceField<T> {
  return {
    title,
    unit,
    absent,
    of: (item) => item[key] as number | undefined,
    write: (item, text, notation) => put(item, key, amountIn(text, unit(), notation)),
  };
}

export const SITE_PRICES: PriceField<SdhNode>[] = [
  priceField('Site cost', 'siteCost', costUnit),
  priceField('Site cost per year', 'siteCostPerYear', yearlyUnit),
];

const ownPriceAbsent = ({ cost, costPerYear }: SdhLink): string =>
  (cost ?? costPerYear) === undefined ? 'Per link and km' : '0';

const expansionPrice = (title: string, key: 'cost' | 'costPerYear', unit: () => string): PriceField<SdhLink> => ({
  title,
  unit,
  absent: () => '0',
  appliesTo: ({ expansion }) => Boolean(expansion),
  of: ({ expansion }) => expansion?.[key],
  write(link, text, notation) {
    if (!link.expansion && text) throw new InputError('needs an expansion step. Give that first');
    if (link.expansion) put((link.expansion = { ...link.expansion }), key, amountIn(text, unit(), notation));
  },
});

export const LINK_PRICES: PriceField<SdhLink>[] = [
  priceField('Link price', 'cost', costUnit, ownPriceAbsent),
  priceField('Link price per year', 'costPerYear', yearlyUnit, ownPriceAbsent),
  {
    title: 'Expansion step',
    unit: () => 'VC-4',
    absent: () => 'None',
    of: ({ expansion }) => expansion?.vc4,
    write(link, text, notation) {
      const vc4 = text ? readCapacity(text, notation) : undefined;
      if (text && !vc4) throw new InputError('must be a capacity above 0, such as 16 or STM-16');
      put(link, 'expansion', vc4 && { ...link.expansion, vc4 });
    },
  },
  expansionPrice('Expansion price', 'cost', costUnit),
  expansionPrice('Expansion price per year', 'costPerYear', yearlyUnit),
];

/** Unless it is `shown`, the column is hidden until some row has a value. A paste can fill it even so. */
export function priceColumn<T>(price: PriceField<T>, items: readonly T[], shown = false): Field<T> {
  const values = items.flatMap((item) => price.of(item) ?? []);
  return {
    title: price.title,
    unit: price.unit(),
    decimals: values.every(Number.isInteger) ? 0 : 2,
    hidden: !shown && !values.length,
    of: (item) => price.of(item) ?? null,
    write: (item, { text, notation }) => price.write(item, text, notation),
  };
}
