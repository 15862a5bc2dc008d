// oxlint-disable-next-line no-restricted-imports -- This is the adapter, for both ways to run.
import * as cognito from '@aws-sdk/client-cognito-identity-provider';
import type { ListUsersResponse, PageRequest, User } from '@vams/contracts';
import { type Logger, type Transaction, VamsError } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import type { CognitoSettings } from '../provider/provider-settings.js';
import {
  Directory,
  type Issued,
  type NewUser,
  type UserChanges,
  userExists,
  userNotFound,
} from './directory.js';
import { findUser } from './user-rows.js';

type Tx = Transaction<PrismaClient>;

const TIMEOUT_MS = 5000;
const EMAIL: cognito.DeliveryMediumType[] = ['EMAIL'];
const REFUSALS = new Set([
  'AliasExistsException',
  'InvalidParameterException',
  'NotAuthorizedException',
  'UnsupportedUserStateException',
]);

/** An Amazon Cognito user pool, which makes and mails temporary passwords itself. */
export class CognitoDirectory extends Directory {
  readonly #client: cognito.CognitoIdentityProvider;
  readonly #pool: { UserPoolId: string };

  constructor(
    { poolId, region, endpoint, credentials }: CognitoSettings,
    private readonly prisma: PrismaClient,
    private readonly logger: Logger,
  ) {
    super();
    this.#pool = { UserPoolId: poolId };
    this.#client = new cognito.CognitoIdentityProvider({
      region,
      endpoint,
      credentials,
      maxAttempts: 2,
      requestHandler: {
        connectionTimeout: TIMEOUT_MS,
        requestTimeout: TIMEOUT_MS,
        throwOnRequestTimeout: true,
      },
    });
  }

  list({ size, token }: PageRequest): Promise<ListUsersResponse> {
    return this.#about('', async () => {
      const query = { ...this.#pool, Limit: size, PaginationToken: token };
      const { Users = [], PaginationToken } = await this.#client.listUsers(query);
      return { users: Users.map(toUser), nextToken: PaginationToken };
    });
  }

  async resolve(name: string): Promise<string> {
    const { Username } = await this.#about(name, (user) => this.#client.adminGetUser(user));
    if (!(await findUser(this.prisma, Username!))?.passwordHash) return Username!;
    // The roles and keys under this ID are not those of the pool's user, who cannot sign in.
    const message = `"${Username}" is also a built-in user. Change the pool's user in Cognito itself`;
    throw new VamsError('conflict', 'BUILT_IN_USER', message);
  }

  async create(tx: Tx, { userId: name, ...contact }: NewUser): Promise<Issued> {
    const fields = { UserAttributes: toAttributes(contact), DesiredDeliveryMediums: EMAIL };
    const created = await this.#about(name, (user) =>
      this.#client.adminCreateUser({ ...user, ...fields }),
    );
    const userId = created.User!.Username!;
    // An earlier user of this name may have been deleted in Cognito's own console.
    await tx.user.deleteMany({ where: { id: userId, passwordHash: null } });
    return { userId };
  }

  update(_tx: Tx, userId: string, { enabled, ...contact }: UserChanges): Promise<void> {
    return this.#about(userId, async (user) => {
      const UserAttributes = toAttributes(contact);
      if (UserAttributes.length > 0) {
        await this.#client.adminUpdateUserAttributes({ ...user, UserAttributes });
      }
      if (contact.phone === '') {
        const UserAttributeNames = ['phone_number'];
        await this.#client.adminDeleteUserAttributes({ ...user, UserAttributeNames });
      }
      if (enabled === true) await this.#client.adminEnableUser(user);
      if (enabled === false) await this.#client.adminDisableUser(user);
    });
  }

  async delete(_tx: Tx, userId: string): Promise<void> {
    await this.#about(userId, (user) => this.#client.adminDeleteUser(user));
  }

  /** Cognito refuses to reset a password that is still temporary, but can send a new one. */
  resetPassword(_tx: Tx, userId: string): Promise<Issued> {
    return this.#about(userId, async (user) => {
      const { UserStatus } = await this.#client.adminGetUser(user);
      if (UserStatus === 'FORCE_CHANGE_PASSWORD') {
        const again = { MessageAction: 'RESEND' as const, DesiredDeliveryMediums: EMAIL };
        await this.#client.adminCreateUser({ ...user, ...again });
      } else {
        await this.#client.adminUserGlobalSignOut(user);
        await this.#client.adminResetUserPassword(user);
      }
      return { userId };
    });
  }

  resetMfa(_tx: Tx, userId: string): Promise<void> {
    const off = { Enabled: false, PreferredMfa: false };
    return this.#about(userId, async (user) => {
      const settings = { SoftwareTokenMfaSettings: off, SMSMfaSettings: off };
      await this.#client.adminSetUserMFAPreference({ ...user, ...settings });
    });
  }

  /** Makes calls about a user, and puts their failures in our terms. */
  async #about<Result>(
    userId: string,
    calls: (user: { UserPoolId: string; Username: string }) => Promise<Result>,
  ): Promise<Result> {
    try {
      return await calls({ ...this.#pool, Username: userId });
    } catch (cause) {
      const { name, message } = cause as Error;
      if (name === 'UserNotFoundException') throw userNotFound(userId);
      if (name === 'UsernameExistsException') throw userExists(userId);
      if (REFUSALS.has(name)) {
        throw new VamsError('invalid', 'COGNITO_REFUSED', `Cognito refused: ${message}`, { cause });
      }
      this.logger.warn({ err: cause }, 'A call to Cognito failed');
      const problem = `Cognito cannot be used just now (${name}). The server's log says why`;
      throw new VamsError('unavailable', 'COGNITO_UNAVAILABLE', problem, { cause });
    }
  }
}

/** What an administrator enters counts as verified. */
function toAttributes({ email, phone }: UserChanges): cognito.AttributeType[] {
  return Object.entries({ email, phone_number: phone })
    .filter(([, value]) => value)
    .flatMap(([Name, Value]) => [
      { Name, Value },
      { Name: `${Name}_verified`, Value: 'true' },
    ]);
}

function toUser(user: cognito.UserType): User {
  const attribute = (name: string): string | undefined =>
    user.Attributes?.find(({ Name }) => Name === name)?.Value;
  return {
    id: user.Username!,
    email: attribute('email'),
    phone: attribute('phone_number'),
    status: user.UserStatus ?? 'UNKNOWN',
    enabled: user.Enabled ?? true,
    // A list tells only of SMS. Asking about each user would have Cognito bill them as active.
    mfaEnabled: (user.MFAOptions?.length ?? 0) > 0,
    createdAt: user.UserCreateDate!,
    updatedAt: user.UserLastModifiedDate ?? user.UserCreateDate!,
  };
}
