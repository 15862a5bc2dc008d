import type { Policy } from './policy.js';
import type { Rule } from './vocabulary.js';

/** The role that the first start makes, which may do everything. */
export const ADMIN_ROLE = 'admin';

export interface Subject {
  userId: string;
  rules: readonly Rule[];
  policy: Policy;
}

/**
 * An administrator may read, create and change constraints, roles and role assignments, and so can
 * mend any policy. Deleting is not needed for that, but rewriting each deny that binds them is.
 */
export function administers({ userId, rules, policy }: Subject): boolean {
  const denies = rules.filter(({ deny }) => deny).map(({ constraintId }) => constraintId);
  const mayWrite = (constraintId: string): boolean =>
    policy.decide('api', 'POST', { route__path: `/auth/constraints/${constraintId}` }).allowed;
  return (
    policy.decide('api', 'GET', { route__path: '/auth/constraints' }).allowed &&
    ['new', ...new Set(denies)].every(mayWrite) &&
    (['GET', 'POST', 'PUT'] as const).every(
      (action) =>
        policy.decide('api', action, { route__path: '/roles' }).allowed &&
        policy.decide('api', action, { route__path: '/user-roles' }).allowed &&
        policy.decide('role', action, { roleName: ADMIN_ROLE }).allowed &&
        policy.decide('userRole', action, { roleName: ADMIN_ROLE, userId }).allowed,
    )
  );
}
