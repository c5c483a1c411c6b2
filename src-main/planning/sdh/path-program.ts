/** The multicommodity flow problem over a given set of routes, as a linear or an integer program in GLPK. */
import type { GLPK, LP } from 'glpk.js/node';
import { sum } from '../../support/numbers.ts';
import { maxOf, memo } from '../../support/collections.ts';
import { linksOf, routesLength, TOLERANCE, type Routes, type SdhNetwork } from './graph.ts';
import type { Circuit } from './router.ts';

/** `count` equal circuits and the routes they may choose from. */
export interface Commodity extends Circuit {
  count: number;
  columns: Routes[];
}

export interface PathSolution {
  /** Circuits per commodity and column. */
  flows: number[][];
  /** Per link, the dual price of a VC-4; zero for an integer program. */
  prices: Float64Array;
  overflowVc4: number;
  /** Transport and expansions, plus the penalty on overflow. */
  objective: number;
}

type Term = LP['objective']['vars'][number];

const INTEGER_SECONDS = 2;
/** Larger integer programs stop within this share of the optimum. */
const LARGE_COLUMNS = 300;
const LARGE_GAP = 5e-4;

let loading: Promise<GLPK> | undefined;

function loadGlpk(): Promise<GLPK> {
  return (loading ??= import('glpk.js/node').then((module) => module.default()));
}

/**
 * Links may overflow at a price that no detour reaches, so the program always has a solution and shows where capacity
 * is short. Null when GLPK has found none in its time.
 */
export async function solvePathProgram(
  sdh: SdhNetwork,
  commodities: Commodity[],
  integer: boolean,
): Promise<PathSolution | null> {
  const glpk = await loadGlpk();
  const columnCost = (commodity: Commodity, column: Routes): number =>
    commodity.g1 * routesLength(column, sdh.transport);
  // The scale is the same in every call for one set of circuits, so that objectives can be compared.
  const scale = maxOf(commodities, ({ g1 }) => g1) * maxOf(sdh.transport, (length) => length) || 1;
  const penalty = 100 * sdh.nodeCount * maxOf(commodities, ({ vc4 }) => Math.max(1, 1 / vc4));

  const costs: Term[] = [];
  const subjectTo: LP['subjectTo'] = [];
  const onLink = new Map<number, { terms: Term[]; maxVc4: number }>();
  commodities.forEach((commodity, k) => {
    const { count, vc4, columns } = commodity;
    const crossed = new Set<number>();
    columns.forEach((column, c) => {
      costs.push({ name: `x${k}_${c}`, coef: columnCost(commodity, column) / scale });
      for (const link of linksOf(column)) {
        const row = memo(onLink, link, () => ({ terms: [], maxVc4: 0 }));
        row.terms.push({ name: `x${k}_${c}`, coef: vc4 });
        if (!crossed.has(link)) row.maxVc4 += count * vc4;
        crossed.add(link);
      }
    });
    const vars = columns.map((_, c) => ({ name: `x${k}_${c}`, coef: 1 }));
    subjectTo.push({ name: `count${k}`, vars, bnds: { type: glpk.GLP_FX, lb: count, ub: count } });
  });
  const generals = integer ? costs.map(({ name }) => name) : undefined;
  const wholeVc4 = commodities.every(({ vc4 }) => Number.isInteger(vc4));
  const tight = [...onLink].filter(([link, { maxVc4 }]) => maxVc4 > sdh.freeVc4[link] + TOLERANCE);
  for (const [link, { terms }] of tight) {
    const offer = sdh.expansions[link];
    const ub = wholeVc4 && !offer ? Math.floor(sdh.freeVc4[link] + TOLERANCE) : sdh.freeVc4[link];
    const vars = [...terms];
    const relief = (name: string, vc4: number, cost: number): void => {
      costs.push({ name, coef: cost });
      vars.push({ name, coef: -vc4 });
      if (offer) generals?.push(name);
    };
    if (offer) {
      relief(`bought${link}`, offer.stepVc4, offer.cost / scale);
      relief(`kept${link}`, offer.stepVc4, offer.ownedCost / scale);
      const bnds = { type: glpk.GLP_UP, lb: 0, ub: offer.ownedSteps };
      subjectTo.push({ name: `owned${link}`, vars: [{ name: `kept${link}`, coef: 1 }], bnds });
    } else relief(`over${link}`, 1, penalty);
    subjectTo.push({ name: `link${link}`, vars, bnds: { type: glpk.GLP_UP, lb: 0, ub } });
  }

  const { result } = glpk.solve(
    { name: 'routing', objective: { direction: glpk.GLP_MIN, name: 'cost', vars: costs }, subjectTo, generals },
    {
      msglev: glpk.GLP_MSG_OFF,
      ...(integer && { tmlim: INTEGER_SECONDS, mipgap: costs.length > LARGE_COLUMNS ? LARGE_GAP : 0 }),
    },
  );
  if (result.status !== glpk.GLP_OPT && result.status !== glpk.GLP_FEAS) return null;

  const prices = new Float64Array(sdh.linkCount);
  if (!integer) for (const [link] of tight) prices[link] = Math.max(0, -(result.dual?.[`link${link}`] ?? 0)) * scale;
  return {
    flows: commodities.map(({ columns }, k) => columns.map((_, c) => result.vars[`x${k}_${c}`])),
    prices,
    overflowVc4: sum(tight, ([link]) => result.vars[`over${link}`] ?? 0),
    objective: result.z * scale,
  };
}
