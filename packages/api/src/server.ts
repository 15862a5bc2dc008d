import { z } from 'zod';

export const Version = z.object({ version: z.string(), release: z.string() });
export type Version = z.infer<typeof Version>;

export const AmplifyConfig = z.object({
  api: z.url(),
  region: z.string(),
  API: z.object({
    REST: z.object({ vams: z.object({ endpoint: z.url(), region: z.string() }) }),
  }),
});
export type AmplifyConfig = z.infer<typeof AmplifyConfig>;

export const SecureConfig = z.object({
  /** One comma-separated string for AWS's client; otherwise an array. */
  featuresEnabled: z.union([z.array(z.string()), z.string()]),
  config: z.object({ region: z.string() }),
});
export type SecureConfig = z.infer<typeof SecureConfig>;

export const Greeting = z.object({ message: z.string() });
export type Greeting = z.infer<typeof Greeting>;

export const HealthStatus = z.object({ status: z.literal('ok') });
export type HealthStatus = z.infer<typeof HealthStatus>;
