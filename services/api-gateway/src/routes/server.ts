import { Controller, Get, Header, Req } from '@nestjs/common';
import {
  AmplifyConfig,
  API_VERSION,
  Greeting,
  HealthStatus,
  SecureConfig,
  Version,
} from '@vams/api';
import { Health, VamsError } from '@vams/platform';
import type { FastifyRequest } from 'fastify';
import { Public, SignedIn } from '../access/declarations.js';
import { toAmplifyConfig, toSecureConfig } from '../dialects/server.js';
import { PublicUrls } from '../http/address.js';
import { RELEASE } from '../release.js';
import { Answers } from '../openapi/answers.js';

@Controller()
export class ServerController {
  constructor(
    private readonly health: Health,
    private readonly urls: PublicUrls,
  ) {}

  @Get()
  @Public()
  @Answers('Say what this is', Greeting)
  home(): Greeting {
    return { message: `This is the API of VAMS ${RELEASE}. Browse it at /api/docs.` };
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
  @Answers('Get the address of the API', AmplifyConfig)
  amplifyConfig(@Req() request: FastifyRequest): AmplifyConfig {
    return toAmplifyConfig(this.urls.base(request));
  }

  @Get('secure-config')
  @SignedIn()
  @Header('vary', 'User-Agent')
  @Answers('Get the feature flags', SecureConfig)
  secureConfig(@Req() request: FastifyRequest): SecureConfig {
    return toSecureConfig([], request.headers['user-agent']);
  }
}
