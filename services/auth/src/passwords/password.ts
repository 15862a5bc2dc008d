import { randomInt } from 'node:crypto';
import { hash, verify } from '@node-rs/argon2';
import { VamsError } from '@vams/platform';
import pLimit from 'p-limit';
import type { User } from '../generated/client.js';
import { DAY_MS } from '../sign-in-settings.js';

/** The library's algorithm is Argon2id. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

/** Takes as long to check as a real hash, and matches nothing. */
const DECOY = `$argon2id$v=19$m=${COST.memoryCost},t=${COST.timeCost},p=${COST.parallelism}$${'A'.repeat(22)}$${'A'.repeat(43)}`;

/** Without the letters and digits that look alike. */
const ALPHABET = 'abcdefghijkmnpqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ23456789';

export const TEMPORARY_PASSWORD_DAYS = 7;

/** Hashing runs on Node's four threads, which files and name lookups need too. */
const inTurn = pLimit(2);

export type PasswordFields = Pick<User, 'passwordHash' | 'passwordTemporary' | 'passwordExpiresAt'>;

export function matchesPassword(
  stored: string | null | undefined,
  given: string,
): Promise<boolean> {
  return inTurn(() => verify(stored ?? DECOY, normalize(given)));
}

export async function chosenPassword(password: string): Promise<PasswordFields> {
  const passwordHash = await inTurn(() => hash(normalize(password), COST));
  return { passwordHash, passwordTemporary: false, passwordExpiresAt: null };
}

export async function temporaryPassword(): Promise<{ password: string; fields: PasswordFields }> {
  const group = (): string =>
    Array.from({ length: 5 }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
  const password = Array.from({ length: 4 }, group).join('-');
  const passwordExpiresAt = new Date(Date.now() + TEMPORARY_PASSWORD_DAYS * DAY_MS);
  const fields = {
    ...(await chosenPassword(password)),
    passwordTemporary: true,
    passwordExpiresAt,
  };
  return { password, fields };
}

interface Circumstances {
  userId: string;
  minLength: number;
  current?: string;
}

/** What keeps a password from being chosen, as the end of a sentence. */
export function faultOfPassword(
  password: string,
  { userId, minLength, current }: Circumstances,
): string | undefined {
  const chosen = normalize(password);
  const characters = Array.from(chosen);
  if (characters.length < minLength) return `must have at least ${minLength} characters`;
  if (new Set(characters).size === 1) return 'must not repeat one character';
  if (chosen.toLowerCase() === userId.toLowerCase()) return 'must not be the user ID';
  if (current && chosen === normalize(current)) return 'must differ from the current one';
  return undefined;
}

export function objectionToPassword(
  password: string,
  circumstances: Circumstances,
): VamsError | undefined {
  const fault = faultOfPassword(password, circumstances);
  return fault
    ? new VamsError('invalid', 'PASSWORD_REFUSED', `The new password ${fault}`)
    : undefined;
}

/** Keyboards and systems encode the same characters in different ways. */
function normalize(password: string): string {
  return password.normalize('NFKC');
}
