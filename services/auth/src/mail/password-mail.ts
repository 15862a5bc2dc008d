import { Injectable } from '@nestjs/common';
import type { Handover } from '@vams/contracts';
import { InjectLogger, type Logger, Settings } from '@vams/platform';
import { z } from 'zod';
import { TEMPORARY_PASSWORD_DAYS } from '../passwords/password.js';
import type { Issued } from '../users/directory.js';
import { readSmtpSettings, type SmtpSettings } from './smtp-settings.js';

const OCCASIONS = {
  welcome: { subject: 'Welcome to VAMS', opening: 'An account has been made for you.' },
  reset: { subject: 'Your VAMS password was reset', opening: 'Your password has been reset.' },
};

/** Gets a temporary password to its user: by mail, or else through whoever asked for it. */
@Injectable()
export class PasswordMail {
  readonly #smtp: SmtpSettings | undefined;
  /** Never the address of a request, which its sender could have made up. */
  readonly #url: string | undefined;

  constructor(
    settings: Settings,
    @InjectLogger() private readonly logger: Logger,
  ) {
    this.#smtp = readSmtpSettings(settings);
    this.#url = settings.read({ VAMS_PUBLIC_URL: z.string().optional() }).VAMS_PUBLIC_URL;
  }

  async handOver(occasion: keyof typeof OCCASIONS, issued: Issued): Promise<Handover> {
    const { userId, email, temporaryPassword } = issued;
    if (!temporaryPassword || !email || !this.#smtp)
      return { temporaryPassword, mailFailed: false };
    const { subject, opening } = OCCASIONS[occasion];
    const text = [
      opening,
      '',
      ...(this.#url ? [`Address: ${this.#url}`] : []),
      `User ID: ${userId}`,
      `Temporary password: ${temporaryPassword}`,
      '',
      `Sign in within ${TEMPORARY_PASSWORD_DAYS} days, and choose a password of your own.`,
    ].join('\n');
    try {
      const { createTransport } = await import('nodemailer');
      const { from, transport } = this.#smtp;
      await createTransport(transport).sendMail({
        from,
        to: { name: '', address: email },
        subject,
        text,
      });
      return { mailFailed: false };
    } catch (error) {
      this.logger.warn(`The mail for ${userId} was not sent: ${(error as Error).message}`);
      return { temporaryPassword, mailFailed: true };
    }
  }
}
