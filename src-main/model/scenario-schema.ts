/** The shape of a scenario file. It stands apart from the types so that solver threads need not load zod. */
import { z } from 'zod';
import {
  DEMAND_RULES,
  RULE_LIST,
  type DemandRuleName,
  type RuleDescription,
  type RuleName,
  type StatedRules,
} from './design-rules.ts';
import { MAX_RELIABILITY_FIGURE } from './failures.ts';
import { GROWTH_PERCENT, MAX_HORIZON_YEARS } from './limits.ts';
import { accessSchema, expansionSchema, switchSchema, trunkSchema } from './parse-plan.ts';
import { MAX_CURRENCY_CHARACTERS } from './report-options.ts';
import { SCENARIO_FORMAT, SCENARIO_VERSION } from './scenario.ts';

const id = z.string().min(1);
/** Amounts are capped so that their sums and products stay exact enough to compare. */
const amount = z.number().min(0).max(1e15);
const positive = z.number().positive().max(1e15);
const count = z.int().min(1).max(1e9);

function ruleSchema({ kind, choices = [] }: RuleDescription): z.ZodType {
  const values = choices.map(([value]) => value);
  if (kind === 'choice')
    return (values.every((it) => typeof it === 'string') ? z.enum(values) : z.literal(values)).optional();
  if (kind === 'count' || kind === 'limit') return (kind === 'count' ? count : positive).nullish();
  return z
    .number()
    .gt(0)
    .max(kind === 'share' ? 1 : 100)
    .optional();
}

type RuleShape = { [Name in RuleName]: z.ZodOptional<z.ZodType<StatedRules[Name]>> };

const ruleShape = (rules: typeof RULE_LIST): RuleShape =>
  Object.fromEntries(rules.map(([name, rule]) => [name, ruleSchema(rule)])) as RuleShape;

export const nodeSchema = z.object({
  id,
  name: z.string().optional(),
  lon: z.number().min(-180).max(180).optional(),
  lat: z.number().min(-90).max(90).optional(),
  x: z.number().optional(),
  y: z.number().optional(),
  candidate: z.boolean().optional(),
  /** Paid once for a node that holds any switch. */
  siteCost: amount.optional(),
  siteCostPerYear: amount.optional(),
});

export const linkSchema = z.object({
  id,
  a: id,
  b: id,
  km: amount,
  /** The editor keeps `km` equal to the distance between the ends. Absent, the length is as typed. */
  autoKm: z.boolean().optional(),
  /** Free capacity in VC-4; null or absent is unlimited. */
  vc4: amount.nullish(),
  ring: z.string().nullish(),
  /** The link's own prices. With either, it uses no price per hop or per km. A circuit pays them times its `g1`. */
  cost: amount.optional(),
  costPerYear: amount.optional(),
  /** More capacity, to be had in any whole number of such steps. */
  expansion: z.object({ vc4: positive, cost: amount.optional(), costPerYear: amount.optional() }).optional(),
  /** The shared-risk groups that it belongs to, such as a duct. The links of a group fail together. */
  risks: z.array(id).optional(),
  /** The longitude and latitude of each bend on the way from `a` to `b`. It is only drawn: costs go by `km`. */
  course: z.array(z.tuple([z.number().min(-180).max(180), z.number().min(-90).max(90)])).optional(),
});

export const rateSchema = z.object({
  id,
  lineMbps: positive,
  payloadMbps: positive,
  vc4: positive,
  g1: amount,
  g2: amount,
  g2PerYear: amount.optional(),
});

export const switchTypeSchema = z.object({
  id,
  capacityMbps: positive,
  cost: amount,
  costPerYear: amount.optional(),
  /** Of each output port. `DEFAULT_BUFFER_CELLS` if absent. */
  bufferCells: count.optional(),
});

export const userSchema = z.object({
  id,
  node: id,
  rate: id,
  ports: count.optional(),
  switchAt: id.optional(),
  /** While it equals `switchAt`, that pin was set by locking the whole plan, and goes with the locks. */
  lockedAt: id.optional(),
  /** Overrides the rule `dualHoming`. */
  dualHomed: z.boolean().optional(),
});

export const onOffSchema = z
  .object({
    peakMbps: positive,
    meanMbps: positive,
    burstMs: positive,
    loss: z.number().gt(0).lt(1),
    delayMs: amount,
  })
  .refine((source) => source.meanMbps <= source.peakMbps, { path: ['meanMbps'], message: 'must not exceed peakMbps' });

export const demandSchema = z
  .object({
    from: id,
    to: id,
    count: count.optional(),
    duplex: z.boolean().optional(),
    mbps: amount.optional(),
    onOff: onOffSchema.optional(),
    /** False for traffic that may be dropped in a failure. */
    restore: z.boolean().optional(),
    ...(ruleShape(DEMAND_RULES) as Pick<RuleShape, DemandRuleName>),
  })
  .refine((demand) => (demand.mbps === undefined) !== (demand.onOff === undefined), {
    message: 'needs either mbps or onOff, and not both',
  });

export const designRulesSchema = z.object(ruleShape(RULE_LIST));

const figure = z.number().min(0).max(MAX_RELIABILITY_FIGURE).optional();

/** `DEFAULT_RELIABILITY` stands in for what is absent. */
const reliabilitySchema = z.object({
  linkCutsPer1000KmYear: figure,
  linkRepairHours: figure,
  nodeFailuresPerYear: figure,
  nodeRepairHours: figure,
  switchFailuresPerYear: figure,
  switchRepairHours: figure,
  riskFailuresPerYear: figure,
  riskRepairHours: figure,
});

const role = z.enum(['access', 'transit']);

/** With two levels, a locked access switch names the node of its transit switch, which must be locked too. */
export const lockedSwitchSchema = z.object({ node: id, type: id, role: role.optional(), parent: id.optional() });

/** `a` and `b` are nodes with a locked switch of the role, which is `access` by default. Parallel trunks are listed apart. */
export const lockedTrunkSchema = z.object({
  a: id,
  b: id,
  rate: id,
  aRole: role.optional(),
  bRole: role.optional(),
  /** Its id in the plan it was locked in, which only tells equal parallel trunks apart. */
  trunk: id.optional(),
});

/** An access line's `rate` and `ports` are those it has today, and its user's by default. */
export const existingSchema = z.object({
  switches: z.array(switchSchema).optional(),
  access: z.array(accessSchema.extend({ rate: id.optional(), ports: count.optional() })).optional(),
  trunks: z.array(trunkSchema).optional(),
  expansions: z.array(expansionSchema.extend({ count })).optional(),
});

const growthPercent = z.number().min(GROWTH_PERCENT.min).max(GROWTH_PERCENT.max);
const year = z.int().min(0).max(MAX_HORIZON_YEARS);

/** Growth is for each year. Years count from 0, which is today. */
export const forecastSchema = z.object({
  growthPercent: growthPercent.optional(),
  /** Growth of their own for the demands between these users. An end that is left out stands for any user. */
  demands: z.array(z.object({ from: id.optional(), to: id.optional(), growthPercent })).optional(),
  /** A user is there from the year in which it joins, and gone in that in which it leaves. */
  users: z
    .array(
      z
        .object({ user: id, joins: year.optional(), leaves: year.optional() })
        .refine(({ joins = 0, leaves = Infinity }) => joins < leaves, {
          path: ['leaves'],
          message: 'must be later than the year in which the user joins',
        }),
    )
    .optional(),
});

export const scenarioSchema = z.object({
  format: z.literal(SCENARIO_FORMAT),
  version: z.literal(SCENARIO_VERSION),
  name: z.string(),
  /** What an import assumed, one sentence each. */
  notes: z.array(z.string()).optional(),
  /** What costs are labelled with, such as EUR. */
  currency: z.string().max(MAX_CURRENCY_CHARACTERS).optional(),
  nodes: z.array(nodeSchema),
  links: z.array(linkSchema),
  rates: z.array(rateSchema),
  switchTypes: z.array(switchTypeSchema),
  cost: z.object({
    perHop: amount,
    perKm: amount,
    perHopPerYear: amount.optional(),
    perKmPerYear: amount.optional(),
    /** For each user in service whose switch is now at another node. */
    perMove: amount.optional(),
  }),
  /** Running costs count for this many years, each discounted against the one before. */
  horizon: z
    .object({
      years: z.int().min(1).max(MAX_HORIZON_YEARS).optional(),
      discountRate: z.number().min(0).max(1).optional(),
    })
    .optional(),
  users: z.array(userSchema),
  demands: z.array(demandSchema),
  design: designRulesSchema.optional(),
  /** Failure rates and repair times. They bear on no design. */
  reliability: reliabilitySchema.optional(),
  /** Only a roadmap reads it. */
  forecast: forecastSchema.optional(),
  /** The network in service. What a plan keeps of it pays no one-off price. */
  existing: existingSchema.optional(),
  /** Equipment that every plan must contain. */
  locked: z.object({ switches: z.array(lockedSwitchSchema), trunks: z.array(lockedTrunkSchema) }).optional(),
});
