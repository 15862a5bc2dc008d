import type { AmplifyConfig, SecureConfig, Version } from '@vams/api';
import { Resource } from './resource.js';

export class Server extends Resource {
  version(): Promise<Version> {
    return this.http.json('GET', '/api/version');
  }

  amplifyConfig(): Promise<AmplifyConfig> {
    return this.http.json('GET', '/api/amplify-config');
  }

  /** Any valid key may read this. */
  secureConfig(): Promise<SecureConfig> {
    return this.http.json('GET', '/secure-config');
  }
}
