import { Controller, Get, Header, Req } from '@nestjs/common';
import { AmplifyConfig, API_VERSION, HealthStatus, SecureConfig, Version } from '@vams/api';
import { SessionService } from '@vams/contracts';
import { Calling, Health, Settings, VamsError } from '@vams/platform';
import type { FastifyRequest } from 'fastify';
import { Public, SignedIn } from '../access/declarations.js';
import { toAmplifyConfig, toSecureConfig } from '../dialects/server.js';
import { PublicUrls } from '../http/address.js';
import { readFeatures } from '../http/features.js';
import { RELEASE } from '../release.js';
import { Answers } from '../openapi/answers.js';

@Controller()
export class ServerController {
  readonly #features: string[];

  constructor(
    private readonly health: Health,
    private readonly urls: PublicUrls,
    @Calling(SessionService) private readonly sessions: SessionService,
    settings: Settings,
  ) {
    this.#features = readFeatures(settings);
  }

  @Get('healthz')
  @Public()
  @Answers('Say that the process is alive', HealthStatus)
  alive(): HealthStatus {
    return { status: 'ok' };
  }

  @Get('readyz')
  @Public()
  @Answers('Say whether requests can be served', HealthStatus)
  async ready(): Promise<HealthStatus> {
    const problems = await this.health.problems();
    if (problems.length > 0) throw new VamsError('unavailable', 'NOT_READY', problems.join('; '));
    return { status: 'ok' };
  }

  @Get('version')
  @Public()
  @Answers('Get the level of the API, and the release', Version)
  version(): Version {
    return { version: API_VERSION, release: RELEASE };
  }

  @Get('amplify-config')
  @Public()
  @Answers('Get the address of the API, and the ways to sign in', AmplifyConfig)
  async amplifyConfig(@Req() request: FastifyRequest): Promise<AmplifyConfig> {
    return toAmplifyConfig(this.urls.base(request), await this.sessions.getSignInMethods({}));
  }

  @Get('secure-config')
  @SignedIn()
  @Header('vary', 'User-Agent')
  @Answers('Get the feature flags', SecureConfig)
  async secureConfig(@Req() request: FastifyRequest): Promise<SecureConfig> {
    const methods = await this.sessions.getSignInMethods({});
    return toSecureConfig(this.#features, methods, request.headers['user-agent']);
  }
}
