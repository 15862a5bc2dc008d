import type { ListUsersResponse, PageRequest } from '@vams/contracts';
import { readPageToken, toPage, type Transaction, VamsError } from '@vams/platform';
import { z } from 'zod';
import type { PrismaClient, User } from '../generated/client.js';
import { temporaryPassword } from '../passwords/password.js';
import { forgiveFailures } from '../passwords/throttle.js';
import { NO_TOTP } from '../passwords/totp.js';
import {
  Directory,
  type Issued,
  type NewUser,
  type UserChanges,
  userExists,
  userNotFound,
} from './directory.js';
import { isUserId, keyOf, toUser } from './user-rows.js';

type Tx = Transaction<PrismaClient>;

/** Also shows the users of an outside provider, who can be disabled and deleted here. */
export class BuiltInDirectory extends Directory {
  constructor(private readonly prisma: PrismaClient) {
    super();
  }

  async list(page: PageRequest): Promise<ListUsersResponse> {
    const after = readPageToken(page, z.string().refine(isUserId));
    const found = await this.prisma.user.findMany({
      where: { foldedId: { gt: after } },
      orderBy: { foldedId: 'asc' },
      take: page.size + 1,
    });
    const { rows, nextToken } = toPage(found, page, ({ foldedId }) => foldedId);
    return { users: rows.map(toUser), nextToken };
  }

  async resolve(name: string): Promise<string> {
    return (await existing(this.prisma, name)).id;
  }

  async create(tx: Tx, { userId, email, phone }: NewUser): Promise<Issued> {
    const { password, fields } = await temporaryPassword();
    const data = { ...keyOf(userId), email, phone, ...fields };
    const { count } = await tx.user.createMany({ data, skipDuplicates: true });
    if (count === 0) throw userExists(userId);
    await forgiveFailures(tx, userId);
    return { userId, email, temporaryPassword: password };
  }

  async update(tx: Tx, id: string, { email, phone, enabled }: UserChanges): Promise<void> {
    await existing(tx, id);
    const data = { email, phone: phone === '' ? null : phone, enabled };
    await tx.user.update({ where: { id }, data });
  }

  async delete(tx: Tx, id: string): Promise<void> {
    await tx.user.deleteMany({ where: { id } });
  }

  async resetPassword(tx: Tx, id: string): Promise<Issued> {
    const { email } = await builtIn(tx, id);
    const { password, fields } = await temporaryPassword();
    await tx.user.update({ where: { id }, data: fields });
    await forgiveFailures(tx, id);
    return { userId: id, email: email ?? undefined, temporaryPassword: password };
  }

  async resetMfa(tx: Tx, id: string): Promise<void> {
    await builtIn(tx, id);
    await tx.user.update({ where: { id }, data: NO_TOTP });
    await forgiveFailures(tx, id);
  }
}

async function existing(tx: Tx, id: string): Promise<User> {
  const user = await tx.user.findUnique({ where: { id } });
  if (!user) throw userNotFound(id);
  return user;
}

async function builtIn(tx: Tx, id: string): Promise<User> {
  const user = await existing(tx, id);
  if (!user.issuer) return user;
  const message = `The password and second factor of "${id}" are kept by ${user.issuer}`;
  throw new VamsError('invalid', 'OUTSIDE_USER', message);
}
