import { Injectable } from '@nestjs/common';
import { Settings } from '@vams/platform';
import { z } from 'zod';

export const DAY_MS = 24 * 3_600_000;
export const MAX_ACCESS_TOKEN_MS = DAY_MS;

const SETTINGS = {
  VAMS_PASSWORD_SIGN_IN: z.stringbool().default(true),
  VAMS_PASSWORD_MIN_LENGTH: z.coerce.number().int().min(8).max(128).default(8),
  VAMS_ACCESS_TOKEN_SECONDS: z.coerce
    .number()
    .int()
    .min(1)
    .max(MAX_ACCESS_TOKEN_MS / 1000)
    .default(900),
  VAMS_SESSION_DAYS: z.coerce.number().positive().max(3650).default(30),
};

@Injectable()
export class SignInSettings {
  readonly passwordSignIn: boolean;
  readonly passwordMinLength: number;
  readonly accessTokenSeconds: number;
  readonly sessionMs: number;

  constructor(settings: Settings) {
    const values = settings.read(SETTINGS);
    this.passwordSignIn = values.VAMS_PASSWORD_SIGN_IN;
    this.passwordMinLength = values.VAMS_PASSWORD_MIN_LENGTH;
    this.accessTokenSeconds = values.VAMS_ACCESS_TOKEN_SECONDS;
    this.sessionMs = values.VAMS_SESSION_DAYS * DAY_MS;
  }
}
