import type { AccessAnswer, AccessQuestion } from '@vams/sdk';
import type { CommandGroup, Context } from '../../command.js';
import { usageError } from '../../failure.js';
import { fieldLines } from '../../terminal/fields.js';
import type { Result } from '../../terminal/terminal.js';
import { type Pair, pairs } from './pairs.js';

export const whyCommand: CommandGroup = (role, define) => {
  define(
    role
      .command('why <action> [path]')
      .description('Say why a user may or may not make a request, as in "why GET /database/eng"')
      .requiredOption('-u, --user-id <id>', 'The user')
      .option('--mfa', 'Take them to have signed in with MFA')
      .option('--object-type <type>', 'Ask about an object of this type, instead of a path')
      .option('-d, --database-id <id>', 'With --asset-id: an asset to look up')
      .option('-a, --asset-id <id>', 'With --database-id')
      .option('--attribute <field=value>', 'A field of the object. May be repeated', pairs),
    why,
  );
};

interface Options {
  userId: string;
  mfa?: boolean;
  objectType?: string;
  databaseId?: string;
  assetId?: string;
  attribute?: Pair[];
}

async function why(options: Options, { connect, operands }: Context): Promise<Result> {
  const { userId, mfa, objectType, databaseId, assetId, attribute } = options;
  if (!databaseId !== !assetId) throw usageError('--database-id and --asset-id go together');
  const json = await connect().auth.why({
    userId,
    mfa,
    action: operands[0]!.toUpperCase() as AccessQuestion['action'],
    path: operands[1],
    objectType,
    asset: databaseId && assetId ? { databaseId, assetId } : undefined,
    attributes: attribute && attributesOf(attribute),
  });
  return { json, lines: [json.reason, ...detailsOf(json)] };
}

/** A field that is given twice is a list. */
function attributesOf(given: Pair[]): AccessQuestion['attributes'] {
  const fields = [...Map.groupBy(given, ([field]) => field)];
  return Object.fromEntries(
    fields.map(([field, all]) => [
      field,
      all.length > 1 ? all.map(([, text]) => text) : all[0]![1],
    ]),
  );
}

function detailsOf({ checks, constraintId, roles, ignoredRoles }: AccessAnswer): string[] {
  if (checks.length === 0) return [];
  const object = checks.find(({ tier }) => tier === 2)?.attributes;
  const fields = fieldLines({
    Constraint: constraintId,
    Object: object && JSON.stringify(object),
    Roles: roles.join(', ') || 'none',
    'Ignored without MFA': ignoredRoles.join(', '),
  });
  return ['', ...fields];
}
