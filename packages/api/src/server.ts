import { z } from 'zod';

export const Version = z.object({ version: z.string(), release: z.string() });
export type Version = z.infer<typeof Version>;

/** What a browser needs to start the authorization code flow with PKCE. */
export const OidcConfig = z.object({
  /** For the button. */
  name: z.string(),
  issuer: z.string(),
  clientId: z.string(),
  scope: z.string(),
  /** Absent while the provider cannot be reached. */
  authorizationEndpoint: z.url().optional(),
  endSessionEndpoint: z.url().optional(),
});
export type OidcConfig = z.infer<typeof OidcConfig>;

export const AmplifyConfig = z.object({
  api: z.url(),
  region: z.string(),
  API: z.object({
    REST: z.object({ vams: z.object({ endpoint: z.url(), region: z.string() }) }),
  }),
  /** The ways to sign in. One that is off is absent. */
  signIn: z.object({
    password: z.object({ minLength: z.int() }).optional(),
    oidc: OidcConfig.optional(),
  }),
  /** Empty: clients reach files by signed URLs, and never the bucket itself. */
  Storage: z.object({}),
  Auth: z.object({
    /** This, and the two fields below, only with a Cognito pool. */
    Cognito: z
      .object({
        userPoolId: z.string(),
        userPoolClientId: z.string(),
        loginWith: z.object({ email: z.boolean() }),
      })
      .optional(),
  }),
  cognitoUserPoolId: z.string().optional(),
  cognitoAppClientId: z.string().optional(),
});
export type AmplifyConfig = z.infer<typeof AmplifyConfig>;

export const SecureConfig = z.object({
  /** One comma-separated string for AWS's client; otherwise an array. */
  featuresEnabled: z.union([z.array(z.string()), z.string()]),
  config: z.object({ region: z.string() }),
});
export type SecureConfig = z.infer<typeof SecureConfig>;

export const HealthStatus = z.object({ status: z.literal('ok') });
export type HealthStatus = z.infer<typeof HealthStatus>;
