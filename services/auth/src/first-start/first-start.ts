import { randomUUID } from 'node:crypto';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  InjectLogger,
  type Logger,
  Settings,
  StartupError,
  Store,
  SYSTEM_ACTOR,
  type Transaction,
} from '@vams/platform';
import { z } from 'zod';
import { seedDefaultRoles } from '../administrators/default-roles.js';
import { restoreAdministrator } from '../administrators/restore.js';
import { hashSecret, newSecret } from '../api-keys/secret.js';
import { authChange } from '../auth-change.js';
import type { PrismaClient } from '../generated/client.js';
import { chosenPassword, faultOfPassword, temporaryPassword } from '../passwords/password.js';
import { SignInSettings } from '../sign-in-settings.js';
import { isUserId, keyOf, USER_ID_RULE } from '../users/user-rows.js';

const DEFAULT_USER = 'admin';

const SETTINGS = {
  VAMS_ADMIN_USER: z.string().refine(isUserId, `it ${USER_ID_RULE}`).default(DEFAULT_USER),
  VAMS_ADMIN_PASSWORD: z.string().max(256, 'it must have at most 256 characters').optional(),
  VAMS_ADMIN_API_KEY: z
    .string()
    .regex(/^[!-~]{16,512}$/, 'it must be 16 to 512 ASCII characters without spaces')
    .optional(),
};

interface Given {
  userId: string;
  password?: string;
  apiKey?: string;
}

/** Gives an empty installation its administrator. */
@Injectable()
export class FirstStart implements OnModuleInit {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly settings: Settings,
    private readonly signIn: SignInSettings,
    @InjectLogger() private readonly logger: Logger,
  ) {}

  async onModuleInit(): Promise<void> {
    const values = this.settings.read(SETTINGS);
    const { VAMS_ADMIN_USER: userId, VAMS_ADMIN_PASSWORD: password } = values;
    const apiKey = values.VAMS_ADMIN_API_KEY;
    await this.#createAdministrator({ userId, password, apiKey });
    if (!apiKey) return;
    const where = { secretHash: hashSecret(apiKey) };
    if ((await this.store.prisma.apiKey.count({ where })) === 0) {
      this.logger.warn('VAMS_ADMIN_API_KEY is ignored: it counts on the first start only');
    }
  }

  #createAdministrator(given: Given): Promise<void> {
    const { userId } = given;
    return this.store.change(async (tx, emit) => {
      // Of replicas that start together, the one that makes this row does the rest.
      const revision = { data: { id: randomUUID() }, skipDuplicates: true };
      if ((await tx.policyRevision.createMany(revision)).count === 0) return;

      await seedDefaultRoles(tx);
      await restoreAdministrator(tx, userId);
      const password = await this.#createUser(tx, given);
      const secret = given.apiKey ?? newSecret();
      const key = await tx.apiKey.create({
        data: {
          name: 'First administrator',
          description: 'Made on the first start',
          userId,
          secretHash: hashSecret(secret),
          createdBy: SYSTEM_ACTOR.userId,
        },
      });
      emit(authChange(SYSTEM_ACTOR, 'administrator_created', { userId, apiKeyId: key.id }));

      // Before the commit: a crash here shows a key too many, rather than keep one nobody saw.
      const lines = [`Administrator: ${userId}`];
      if (this.signIn.passwordSignIn) {
        lines.push(`Password:      ${password ?? 'as in VAMS_ADMIN_PASSWORD'}`);
      }
      lines.push(`API key:       ${given.apiKey ? 'as in VAMS_ADMIN_API_KEY' : secret}`);
      if (password || !given.apiKey) lines.push('', 'What was generated is shown only once.');
      if (password) lines.push('The first sign-in asks for a new password.');
      process.stdout.write(`\n${lines.join('\n')}\n`);
    });
  }

  /** Gives the password if one was generated, and can be used. */
  async #createUser(
    tx: Transaction<PrismaClient>,
    { userId, password }: Given,
  ): Promise<string | undefined> {
    const { passwordSignIn, passwordMinLength: minLength } = this.signIn;
    // A name that the operator chose is then left to the outside provider. The default never is.
    if (!passwordSignIn && userId !== DEFAULT_USER) return undefined;
    if (password !== undefined) {
      const fault = faultOfPassword(password, { userId, minLength });
      if (fault) throw new StartupError(`VAMS_ADMIN_PASSWORD cannot be used: it ${fault}`);
      await tx.user.create({ data: { ...keyOf(userId), ...(await chosenPassword(password)) } });
      return undefined;
    }
    const generated = await temporaryPassword();
    // It does not expire, since nobody else could reset it.
    await tx.user.create({
      data: { ...keyOf(userId), ...generated.fields, passwordExpiresAt: null },
    });
    return passwordSignIn ? generated.password : undefined;
  }
}
