import type { AmplifyConfig, SecureConfig, Version } from '@vams/api';
import { Resource } from './resource.js';

export class Server extends Resource {
  version(): Promise<Version> {
    return this.http.json('GET', '/api/version', { anonymous: true });
  }

  amplifyConfig(): Promise<AmplifyConfig> {
    return this.http.json('GET', '/api/amplify-config', { anonymous: true });
  }

  /** Anyone who is signed in may read this. */
  secureConfig(): Promise<SecureConfig> {
    return this.http.json('GET', '/secure-config');
  }

  /** The feature flags that are on, such as `ALLOWUNSAFEEVAL`. */
  async features(): Promise<string[]> {
    const { featuresEnabled } = await this.secureConfig();
    return String(featuresEnabled).split(',').filter(Boolean).toSorted();
  }
}
