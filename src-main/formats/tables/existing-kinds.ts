/** The kinds of table that list the network in service. */
import type { ExistingKind } from './choices.ts';
import { endHeaders, endPatterns, type End } from './ends.ts';
import { field, importOnly, kind, PLACE, SPEEDS, STATUS, type Field, type Kind } from './fields.ts';

const NEVER = /$^./;

/** Its title does not count among the clues to other kinds: `takeExistingTables` finds it. */
const existingKind = (label: string, subject: RegExp, needs: string, ...fields: Field[]): Kind => ({
  ...kind(label, NEVER, needs, ...fields, STATUS),
  subject,
});
const trunkEnd = (key: string, label: string, which: End): Field => ({
  ...field(key, label, 'text', `| ${endHeaders(which)}`),
  patterns: endPatterns(which),
});
const CIRCUIT_RATE: Field = {
  ...field(
    'rate',
    'Rate',
    'text',
    `trunkrate accessrate portrate | accessspeed interface level stm ${SPEEDS} | bandwidth bitrate capacity | type`,
  ),
  headerUnit: 'traffic',
};
const ROUTES = [
  field(
    'route',
    'Route',
    'route',
    'workingroute sdhroute mainroute primaryroute | path workingpath routing | via links',
  ),
  field(
    'protectionRoute',
    'Protection route',
    'route',
    'protectroute backuproute spareroute | protectionpath protectpath backuppath | protection protected',
  ),
];
const QUANTITY = 'count quantity qty anzahl quantite cantidad';

export const EXISTING_TABLES: Record<ExistingKind, Kind> = {
  existingSwitches: existingKind(
    'Switches in service',
    /^(switch(es)?(inventory)?|commutateurs)$/,
    'node type|capacityMbps',
    field('id', 'Switch', 'text', 'switchid | switchname hostname | id | name'),
    field('node', 'Node', 'text', `nodeid siteid sitecode | nodename sitename | site | ${PLACE}`),
    field('type', 'Type', 'text', 'switchtype | model switchmodel typ | size'),
    field('role', 'Role', 'text', '| level tier layer'),
    field('parent', 'Parent', 'text', 'transitswitch parentswitch'),
    field('standbyParent', 'Standby parent', 'text'),
    importOnly(field('capacityMbps', 'Capacity', 'traffic', 'switchcapacity | throughput fabric kapazitat')),
  ),
  existingTrunks: existingKind(
    'Trunks in service',
    /^trunks?(inventory)?$/,
    'a b rate',
    field('id', 'Trunk', 'text', 'trunkid | trunkname circuitid | id circuit | name'),
    trunkEnd('a', 'From switch', 'from'),
    trunkEnd('b', 'To switch', 'to'),
    CIRCUIT_RATE,
    ...ROUTES,
    importOnly(
      field('count', 'Parallel trunks', 'count', `trunks numberoftrunks nooftrunks parallel | ${QUANTITY} circuits`),
    ),
  ),
  existingAccess: existingKind(
    'Access lines in service',
    /^(access(lines?|circuits?)?|customerlines|tails)$/,
    'user|node switch',
    field(
      'user',
      'User',
      'text',
      'userid | customer client subscriber kunde | customername username customerid | name',
    ),
    field(
      'switch',
      'Switch',
      'text',
      'switchid homeswitch | switchat switchsite switchnode homedon homedto servingswitch | to zend bend',
    ),
    CIRCUIT_RATE,
    field('ports', 'Ports', 'count', `portcount numberofports noofports | lines accesslines | ${QUANTITY}`),
    ...ROUTES,
    field('standby.switch', 'Standby switch', 'text', 'backupswitch secondswitch secondaryswitch | standby'),
    field('standby.route', 'Standby route', 'route', 'standbypath'),
    importOnly(
      field('node', 'Node', 'text', `customersite usersite usernode | sitename nodename | site | ${PLACE} | from aend`),
    ),
  ),
  existingExpansions: existingKind(
    'Expansions in service',
    /^expansions?$/,
    'link',
    field('link', 'Link', 'text', 'linkid | span id'),
    field('count', 'Steps', 'count', `| ${QUANTITY}`),
  ),
};

/** The lists of the network in service, by their kinds of table. */
export const EXISTING_LISTS = {
  existingSwitches: 'switches',
  existingTrunks: 'trunks',
  existingAccess: 'access',
  existingExpansions: 'expansions',
} as const;
export const EXISTING_KINDS = Object.keys(EXISTING_LISTS) as ExistingKind[];
/** Between the links of a route in a cell. */
export const ROUTE_SEPARATOR = ' > ';
