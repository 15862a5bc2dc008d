import type { Settings } from '@vams/platform';
import { z } from 'zod';

const TIMEOUT_MS = 8000;
const PORTS = { starttls: 587, tls: 465, none: 25 };

const SETTINGS = {
  VAMS_SMTP_FROM: z.string().regex(/^[^\r\n]*\S@\S[^\r\n]*$/, 'it must hold an email address'),
  VAMS_SMTP_SECURITY: z.enum(['starttls', 'tls', 'none']).default('starttls'),
  VAMS_SMTP_PORT: z.coerce.number().int().min(1).max(65_535).optional(),
  VAMS_SMTP_USERNAME: z.string().optional(),
};

export interface SmtpSettings {
  from: string;
  /** As nodemailer takes them. */
  transport: object;
}

export function readSmtpSettings(settings: Settings): SmtpSettings | undefined {
  const { VAMS_SMTP_HOST: host } = settings.read({ VAMS_SMTP_HOST: z.string().optional() });
  if (!host) return undefined;
  const values = settings.read(SETTINGS);
  const { VAMS_SMTP_SECURITY: security, VAMS_SMTP_USERNAME: user } = values;
  const pass = user && settings.read({ VAMS_SMTP_PASSWORD: z.string() }).VAMS_SMTP_PASSWORD;
  return {
    from: values.VAMS_SMTP_FROM,
    transport: {
      host,
      port: values.VAMS_SMTP_PORT ?? PORTS[security],
      secure: security === 'tls',
      requireTLS: security === 'starttls',
      ignoreTLS: security === 'none',
      auth: user && { user, pass },
      dnsTimeout: TIMEOUT_MS,
      connectionTimeout: TIMEOUT_MS,
      greetingTimeout: TIMEOUT_MS,
      socketTimeout: TIMEOUT_MS,
    },
  };
}
