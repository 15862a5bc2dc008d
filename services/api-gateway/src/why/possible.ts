import type { PlannedRequests } from '@vams/api';
import type { Permit } from '../access/permit.js';
import { withListedTags } from '../dialects/constraints.js';
import type { RouteTable } from './route-table.js';

/** Nothing is looked up, so the answer costs no query and tells nothing of what exists. */
export function isPossible(
  permit: Permit,
  routes: RouteTable,
  { method, path: url, attributes }: PlannedRequests['requests'][number],
): boolean {
  const { route, path } = routes.find(method, url);
  const need = route.config.access;
  if (typeof need !== 'object') return true;
  return (
    permit.mightAllow({ objectType: 'api', action: method }, { route__path: path }) &&
    (need.objectType === 'api' || permit.mightAllow(need, withListedTags(attributes)))
  );
}
