import { addAbortSignal } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { decodeText } from '@vams/text';
import { CliError, usageError } from '../../failure.js';

export const PASSWORD_HELP = 'The password, or - for a line of stdin. Asked for if not given';
export const NEW_PASSWORD_HELP = 'The new password, or - for the next line of stdin';

/** Gets secrets from options, from lines of stdin, or from the person at the terminal. */
export class Secrets {
  #lines?: Promise<string[]>;

  constructor(private readonly signal: AbortSignal) {}

  get canAsk(): boolean {
    return process.stdin.isTTY === true;
  }

  async get(given: string | undefined, flag: string, question: string): Promise<string> {
    if (given !== undefined && given !== '-') return given;
    if (this.canAsk) return this.#ask(question);
    if (given === undefined) throw usageError(`Give ${flag}, as there is no terminal to ask at`);
    const line = (await (this.#lines ??= this.#readLines())).shift();
    if (!line) throw usageError(`stdin has no line for ${flag}`);
    return line;
  }

  /** One that is typed is asked for twice. */
  async newPassword(given: string | undefined): Promise<string> {
    const password = await this.get(given, '--new-password', 'New password:');
    const typed = this.canAsk && password !== given;
    if (typed && (await this.#ask('New password, again:')) !== password) {
      throw usageError('The two passwords differ');
    }
    return password;
  }

  totp(given: string | undefined): Promise<string> {
    return this.get(given, '--totp', 'Code from your authenticator app:');
  }

  async #ask(message: string): Promise<string> {
    const { default: password } = await import('@inquirer/password');
    try {
      return await password(
        { message, mask: true },
        { output: process.stderr, signal: this.signal },
      );
    } catch {
      throw new CliError('interrupted', 'INTERRUPTED', 'Interrupted');
    }
  }

  async #readLines(): Promise<string[]> {
    try {
      const bytes = await buffer(addAbortSignal(this.signal, process.stdin));
      return decodeText(bytes).text.split(/\r?\n/);
    } finally {
      this.signal.throwIfAborted();
    }
  }
}
