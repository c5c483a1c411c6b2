/** `protection`: which circuits have a second SDH route, and what the two may share. No method ever breaks it. */
import type { DesignRules } from '../../model/design-rules.ts';
import { disjointDistances, disjointRoutes } from '../sdh/disjoint-routes.ts';
import { UNPROTECTED, type RoutingPolicy } from '../sdh/router.ts';

export const LINK_DISJOINT: RoutingPolicy = {
  routeCount: 2,
  lengths: disjointDistances,
  routes: disjointRoutes,
  allows: (_, { working, protection }) => !protection.some((link) => working.includes(link)),
};

export function routingPolicies({ protection }: DesignRules): Record<'access' | 'trunks', RoutingPolicy> {
  return {
    access: protection === 'all' || protection === 'access' ? LINK_DISJOINT : UNPROTECTED,
    trunks: protection === 'all' || protection === 'trunks' ? LINK_DISJOINT : UNPROTECTED,
  };
}
