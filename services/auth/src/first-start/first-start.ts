import { randomUUID } from 'node:crypto';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { ADMIN_ROLE, type Constraint } from '@vams/contracts';
import { InjectLogger, type Logger, Settings, Store } from '@vams/platform';
import { ACTIONS, OBJECT_FIELDS } from '@vams/policy';
import { z } from 'zod';
import { hashSecret, newSecret } from '../api-keys/secret.js';
import { authChange } from '../auth-change.js';
import { saveConstraint } from '../constraints/constraints.js';
import type { PrismaClient } from '../generated/client.js';

const SETTINGS = {
  VAMS_ADMIN_USER: z
    .string()
    .regex(/^[\w.+@-]{3,256}$/, 'it must be 3 to 256 letters, digits or _.+@-')
    .default('admin'),
  VAMS_ADMIN_API_KEY: z
    .string()
    .regex(/^[!-~]{16,512}$/, 'it must be 16 to 512 ASCII characters without spaces')
    .optional(),
};

const SYSTEM = { userId: 'system', roles: [], mfa: false };

/** Gives an empty installation its administrator. */
@Injectable()
export class FirstStart implements OnModuleInit {
  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly settings: Settings,
    @InjectLogger() private readonly logger: Logger,
  ) {}

  async onModuleInit(): Promise<void> {
    const { VAMS_ADMIN_USER: userId, VAMS_ADMIN_API_KEY: given } = this.settings.read(SETTINGS);
    await this.#createAdministrator(userId, given);
    if (!given) return;
    const known = await this.store.prisma.apiKey.count({
      where: { secretHash: hashSecret(given) },
    });
    if (!known)
      this.logger.warn('VAMS_ADMIN_API_KEY is ignored: it counts on the first start only');
  }

  #createAdministrator(userId: string, givenKey: string | undefined): Promise<void> {
    return this.store.change(async (tx, emit) => {
      // Of replicas that start together, the one that makes this row does the rest.
      const revision = { data: { id: randomUUID() }, skipDuplicates: true };
      if ((await tx.policyRevision.createMany(revision)).count === 0) return;

      await tx.role.create({
        data: {
          name: ADMIN_ROLE,
          description: 'May do everything',
          mfaRequired: false,
          holders: { create: { userId } },
        },
      });
      for (const constraint of adminConstraints()) await saveConstraint(tx, constraint);
      const secret = givenKey ?? newSecret();
      const key = await tx.apiKey.create({
        data: {
          name: 'First administrator',
          description: 'Made on the first start',
          userId,
          secretHash: hashSecret(secret),
          createdBy: SYSTEM.userId,
        },
      });
      emit(authChange(SYSTEM, 'administrator_created', { userId, apiKeyId: key.id }));

      // Before the commit: a crash here shows a key too many, rather than keep one nobody saw.
      const shown = givenKey
        ? 'as in VAMS_ADMIN_API_KEY'
        : `${secret}\n\nThe key is shown only once.`;
      process.stdout.write(`\nAdministrator: ${userId}\nAPI key:       ${shown}\n`);
    });
  }
}

function adminConstraints(): Constraint[] {
  return Object.entries(OBJECT_FIELDS).map(([objectType, [field]]) => ({
    id: `admin-${objectType}`,
    name: `admin-${objectType}`,
    description: `Every action on every ${objectType} object`,
    objectType,
    condition: { all: [{ field, operator: 'contains', values: ['.*'] }], any: [] },
    permissions: ACTIONS.map((action) => ({ roleName: ADMIN_ROLE, action, deny: false })),
  }));
}
