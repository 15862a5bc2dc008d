import type { Link } from '@vams/contracts';
import { hasCode, VamsError } from '@vams/platform';
import type { Action } from '@vams/policy';
import type { Lookups } from './lookups.js';
import type { Permit } from './permit.js';

/** Demands the action on both ends of a link. The refusal names neither, as one may be hidden. */
export async function requireEnds(
  lookups: Lookups,
  permit: Permit,
  { from, to }: Link,
  action: Action,
): Promise<void> {
  try {
    for (const end of [from, to])
      await lookups.asset(permit, end, { action, includeArchived: true });
  } catch (error) {
    if (!hasCode(error, 'OBJECT_FORBIDDEN')) throw error;
    const message = `${permit.actor.userId} lacks the right ${action} on an end of this link`;
    throw new VamsError('forbidden', 'OBJECT_FORBIDDEN', message);
  }
}
