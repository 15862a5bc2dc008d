import { Injectable } from '@nestjs/common';
import { AuditKey, PUBLIC_KEY, TrustedKeys } from '@vams/audit-chain';
import { Keyring, Settings } from '@vams/platform';
import { z } from 'zod';

const SETTINGS = {
  VAMS_AUDIT_RETENTION_DAYS: z.coerce.number().int().min(1).max(100_000).default(3653),
  VAMS_AUDIT_SIEM: z.stringbool().default(false),
  VAMS_AUDIT_FORMER_KEYS: z
    .string()
    .transform((list) => list.split(',').map((key) => key.trim().toLowerCase()))
    .pipe(z.array(z.string().regex(PUBLIC_KEY, 'expected 64 hex digits for each public key')))
    .default([]),
};

@Injectable()
export class AuditSettings {
  readonly retentionDays: number;
  readonly forwards: boolean;
  readonly key: AuditKey;
  readonly publicKeys: string[];
  readonly trusted: TrustedKeys;

  constructor(settings: Settings, keyring: Keyring) {
    const values = settings.read(SETTINGS);
    this.retentionDays = values.VAMS_AUDIT_RETENTION_DAYS;
    this.forwards = values.VAMS_AUDIT_SIEM;
    this.key = new AuditKey(keyring);
    this.publicKeys = [this.key.publicKey, ...values.VAMS_AUDIT_FORMER_KEYS];
    this.trusted = new TrustedKeys(this.publicKeys);
  }
}
