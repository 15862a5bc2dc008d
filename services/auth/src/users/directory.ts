import type { ListUsersResponse, PageRequest } from '@vams/contracts';
import { type Transaction, VamsError } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';

type Tx = Transaction<PrismaClient>;

export interface NewUser {
  userId: string;
  email: string;
  phone?: string;
}

export interface UserChanges {
  email?: string;
  /** Empty removes it. */
  phone?: string;
  enabled?: boolean;
}

export interface Issued {
  userId: string;
  email?: string;
  /** Absent where the directory tells the user itself. */
  temporaryPassword?: string;
}

/** Where users are kept. Who may change them, and what becomes of their access, is not its concern. */
export abstract class Directory {
  abstract list(page: PageRequest): Promise<ListUsersResponse>;
  /** The ID that a name stands for, which in Cognito may be an alias. Fails if there is none. */
  abstract resolve(name: string): Promise<string>;
  abstract create(tx: Tx, user: NewUser): Promise<Issued>;
  abstract update(tx: Tx, userId: string, changes: UserChanges): Promise<void>;
  abstract delete(tx: Tx, userId: string): Promise<void>;
  abstract resetPassword(tx: Tx, userId: string): Promise<Issued>;
  abstract resetMfa(tx: Tx, userId: string): Promise<void>;
}

export function userNotFound(userId: string): VamsError {
  return new VamsError('notFound', 'USER_NOT_FOUND', `User "${userId}" does not exist`);
}

export function userExists(userId: string): VamsError {
  return new VamsError('invalid', 'USER_EXISTS', `User "${userId}" already exists`);
}
