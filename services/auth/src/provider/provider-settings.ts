import { Injectable } from '@nestjs/common';
import { Settings, StartupError } from '@vams/platform';
import { z } from 'zod';

/** Whoever can alter the provider's keys on their way here can sign in as anyone. */
export const SafeUrl = z
  .url({ protocol: /^https?$/, abort: true })
  .refine(
    (url) =>
      url.startsWith('https:') || /^(localhost|127(\.\d+){3}|\[::1])$/.test(new URL(url).hostname),
    'it must start with https://, unless it is on this machine',
  );

const CHOICE = {
  VAMS_OIDC_ISSUER: SafeUrl.optional(),
  VAMS_COGNITO_USER_POOL_ID: z
    .string()
    .regex(/^[a-z\d-]+_[a-zA-Z\d]+$/, 'it must look like us-east-1_AbCdEfGhI')
    .optional(),
};

const OIDC = {
  VAMS_OIDC_CLIENT_ID: z.string(),
  VAMS_OIDC_CLIENT_SECRET: z.string().optional(),
  VAMS_OIDC_NAME: z.string().default('single sign-on'),
  VAMS_OIDC_SCOPE: z.string().default('openid profile email'),
  VAMS_OIDC_USER_CLAIM: z.string().default('sub'),
  VAMS_OIDC_MFA_CLAIM: z.string().default('amr'),
  VAMS_OIDC_MFA_VALUES: z.string().default('mfa'),
};

const COGNITO = {
  VAMS_COGNITO_ENDPOINT: SafeUrl.optional(),
  VAMS_COGNITO_ACCESS_KEY_ID: z.string().optional(),
};

export interface CognitoSettings {
  poolId: string;
  region: string;
  endpoint?: string;
  credentials?: { accessKeyId: string; secretAccessKey: string };
}

export interface Provider {
  name: string;
  issuer: string;
  /** Where its `.well-known` documents are: the issuer, but for a Cognito endpoint. */
  home: string;
  clientId: string;
  clientSecret?: string;
  scope: string;
  userClaim: string;
  mfaClaim: string;
  mfaValues: string[];
  cognito?: CognitoSettings;
}

/** The outside provider, if there is one. A Cognito pool is one, and a directory too. */
@Injectable()
export class ProviderSettings {
  readonly values: Provider | undefined;

  constructor(settings: Settings) {
    const { VAMS_OIDC_ISSUER: issuer, VAMS_COGNITO_USER_POOL_ID: poolId } = settings.read(CHOICE);
    if (issuer && poolId) {
      throw new StartupError('Set VAMS_OIDC_ISSUER or VAMS_COGNITO_USER_POOL_ID, not both');
    }
    if (issuer) this.values = readOidc(settings, issuer);
    if (poolId) this.values = readCognito(settings, poolId);
  }
}

function readOidc(settings: Settings, issuer: string): Provider {
  const values = settings.read(OIDC);
  return {
    name: values.VAMS_OIDC_NAME,
    issuer,
    home: issuer.replace(/\/$/, ''),
    clientId: values.VAMS_OIDC_CLIENT_ID,
    clientSecret: values.VAMS_OIDC_CLIENT_SECRET,
    scope: values.VAMS_OIDC_SCOPE,
    userClaim: values.VAMS_OIDC_USER_CLAIM,
    mfaClaim: values.VAMS_OIDC_MFA_CLAIM,
    mfaValues: values.VAMS_OIDC_MFA_VALUES.split(',').map((value) => value.trim()),
  };
}

function readCognito(settings: Settings, poolId: string): Provider {
  const { VAMS_COGNITO_ENDPOINT: endpoint, VAMS_COGNITO_ACCESS_KEY_ID: accessKeyId } =
    settings.read(COGNITO);
  const secret = { VAMS_COGNITO_SECRET_ACCESS_KEY: z.string() };
  const credentials = accessKeyId
    ? { accessKeyId, secretAccessKey: settings.read(secret).VAMS_COGNITO_SECRET_ACCESS_KEY }
    : undefined;
  const region = poolId.split('_')[0]!;
  const issuer = `https://cognito-idp.${region}.amazonaws.com/${poolId}`;
  return {
    ...readOidc(settings, issuer),
    home: endpoint ? new URL(poolId, endpoint).href : issuer,
    // The directory knows users by this claim and no other.
    userClaim: 'cognito:username',
    cognito: { poolId, region, endpoint, credentials },
  };
}
