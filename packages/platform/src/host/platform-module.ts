import 'reflect-metadata';
import { type DynamicModule, Module, type Type, type ValueProvider } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { SERVICES } from '@vams/contracts';
import { BlobStore } from '../blobs/blob-store.js';
import { UrlSigner } from '../blobs/url-signer.js';
import { Bus } from '../bus/bus.js';
import { Cache } from '../cache/cache.js';
import { Health } from '../health.js';
import { Keyring } from '../keyring.js';
import { Logger } from '../logger.js';
import { Settings } from '../settings.js';
import type { Platform } from './platform.js';

@Module({})
class PlatformModule {}

/** The root module of a service: its features, with the platform there for them to inject. */
export function withPlatform(
  features: Type,
  platform: Platform,
  more: ValueProvider[] = [],
): DynamicModule {
  const clients = SERVICES.map((service) => ({
    provide: service.fullName,
    useValue: platform.calls.client(service),
  }));
  const providers = [
    { provide: BlobStore, useValue: platform.blobs },
    { provide: Bus, useValue: platform.bus },
    { provide: Cache, useValue: platform.cache },
    { provide: Health, useValue: platform.health },
    { provide: Keyring, useValue: platform.keyring },
    { provide: Logger, useValue: platform.logger },
    { provide: Settings, useValue: platform.settings },
    { provide: UrlSigner, useValue: platform.signer },
    ...clients,
    ...more,
  ].filter(({ useValue }) => useValue !== undefined);
  return {
    module: PlatformModule,
    global: true,
    imports: [DiscoveryModule, features],
    providers,
    exports: providers,
  };
}
