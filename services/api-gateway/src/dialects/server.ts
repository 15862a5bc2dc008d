import type { AmplifyConfig, SecureConfig } from '@vams/api';

const REGION = 'local';

/** The documents have the address nested; AWS's client reads `api`. */
export function toAmplifyConfig(url: string): AmplifyConfig {
  return { api: url, region: REGION, API: { REST: { vams: { endpoint: url, region: REGION } } } };
}

/** The one field that has two types: the documents show an array, AWS's client needs a string. */
export function toSecureConfig(features: string[], userAgent = ''): SecureConfig {
  const featuresEnabled = userAgent.startsWith('vamscli/') ? features.join(',') : features;
  return { featuresEnabled, config: { region: REGION } };
}
