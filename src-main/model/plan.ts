/** The plan file: switches, access lines, trunks and the path of every connection. */
import type { z } from 'zod';
import type { DesignMethod, DesignOptions, DesignPoint } from './design.ts';
import type * as schemas from './parse-plan.ts';
import type { TargetReport } from './performance.ts';
import type { WayResult } from './survival-choices.ts';

export const PLAN_FORMAT = 'trunkline-plan';
export const PLAN_VERSION = 1;

export type Switch = z.infer<typeof schemas.switchSchema>;
export type AccessLine = z.infer<typeof schemas.accessSchema>;
export type StandbyLine = z.infer<typeof schemas.standbySchema>;
export type Backup = z.infer<typeof schemas.backupSchema>;
export type Trunk = z.infer<typeof schemas.trunkSchema>;
export type Pvc = z.infer<typeof schemas.pvcSchema>;
export type Expansion = z.infer<typeof schemas.expansionSchema>;
export type PlanRoutes = Pick<Trunk, 'route' | 'protectionRoute'>;

/** A plan from any source. Other programs may leave out the cost's parts, the bound, the method and the time. */
export type PlanFile = z.infer<typeof schemas.planFileSchema>;

/** The equipment and routes of a plan, without the figures about it. */
export type PlanNetwork = Pick<PlanFile, 'switches' | 'access' | 'trunks' | 'pvcs' | 'expansions'>;

/** The parts are present values, and add up to `total`. */
export interface PlanCost {
  total: number;
  switches: number;
  access: number;
  trunks: number;
  /** Sites, moves and expansions. This and what follows are there only if the scenario has any of the prices for them. */
  other?: number;
  oneOff?: number;
  perYear?: number;
}

/** `manual`: changed by hand since it was designed, or built by hand. */
export type PlanMethod = DesignMethod | 'manual';

/** A plan as Trunkline writes it. */
export interface Plan extends PlanFile {
  cost: PlanCost;
  lowerBound: number | null;
  method: PlanMethod;
  seconds: number;
  /** Only a plan changed by hand can be invalid. It then has both of these. */
  valid?: false;
  brokenRules?: string[];
  /** The options of the run that made it. */
  options?: DesignOptions;
  /** What the classic method's plan cost in that run; null if it found none. */
  classicCost?: number | null;
  /** The moments at which cost or bound improved, thinned to a few hundred. */
  history?: DesignPoint[];
  /** Only of a plan designed to target. */
  targets?: TargetReport;
  /** Only of a design with the option `survive`: each way that was tried. */
  ways?: WayResult[];
}
