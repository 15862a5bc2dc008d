import { Injectable, type OnModuleInit } from '@nestjs/common';
import { InjectLogger, type Logger, Store, VamsError } from '@vams/platform';
import type { PrismaClient } from '../generated/client.js';
import { ProviderSettings } from '../provider/provider-settings.js';
import { SignInSettings } from '../sign-in-settings.js';
import { BuiltInDirectory } from './built-in-directory.js';
import type { Directory } from './directory.js';

/** The Cognito pool if there is one, or else the built-in directory unless it is off. */
@Injectable()
export class DirectoryInUse implements OnModuleInit {
  #directory: Directory | undefined;

  constructor(
    private readonly store: Store<PrismaClient>,
    private readonly signIn: SignInSettings,
    private readonly provider: ProviderSettings,
    @InjectLogger() private readonly logger: Logger,
  ) {}

  async onModuleInit(): Promise<void> {
    const pool = this.provider.values?.cognito;
    if (pool) {
      const { CognitoDirectory } = await import('./cognito-directory.js');
      this.#directory = new CognitoDirectory(pool, this.store.prisma, this.logger);
    } else if (this.signIn.passwordSignIn) {
      this.#directory = new BuiltInDirectory(this.store.prisma);
    }
  }

  get(): Directory {
    if (this.#directory) return this.#directory;
    const message = 'Users are managed by the identity provider: this server has no directory';
    throw new VamsError('unavailable', 'NO_USER_DIRECTORY', message);
  }
}
