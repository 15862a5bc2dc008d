import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import {
  AccessAnswer,
  AccessQuestion,
  AllowedWebRoutes,
  LoginProfile,
  LoginProfileUpdated,
  PlannedRequests,
  PossibleRequests,
  UserParams,
  WebRoutes,
} from '@vams/api';
import {
  AccessService,
  AssetService,
  ConstraintService,
  JobService,
  MetadataSchemaService,
} from '@vams/contracts';
import { Calling } from '@vams/platform';
import { administers, Policy } from '@vams/policy';
import { Caller, Needs, SignedIn } from '../access/declarations.js';
import { pageObject } from '../access/objects.js';
import type { Permit } from '../access/permit.js';
import { toLoginProfile } from '../dialects/permissions.js';
import { Answers } from '../openapi/answers.js';
import { DemandFinder } from '../why/demands.js';
import { Explainer } from '../why/explainer.js';
import { isPossible } from '../why/possible.js';
import { RouteTable } from '../why/route-table.js';

@Controller('auth')
export class PermissionsController {
  readonly #explainer: Explainer;
  readonly #routes: RouteTable;

  constructor(
    @Calling(AccessService) private readonly access: AccessService,
    @Calling(ConstraintService) constraints: ConstraintService,
    @Calling(AssetService) assets: AssetService,
    @Calling(JobService) jobs: JobService,
    @Calling(MetadataSchemaService) schemas: MetadataSchemaService,
    modules: ModulesContainer,
  ) {
    this.#routes = new RouteTable(modules);
    const finder = new DemandFinder(assets, jobs, schemas, this.#routes);
    this.#explainer = new Explainer(access, constraints, finder);
  }

  @Get('loginProfile/:userId')
  @SignedIn()
  @Answers("Get the caller's own roles and rules", LoginProfile)
  profile(
    @Caller() permit: Permit,
    @Param({ schema: UserParams }) { userId }: UserParams,
  ): LoginProfile {
    requireSelf(permit, userId);
    return toLoginProfile(permit, permit.isAdministrator);
  }

  @Post('loginProfile/:userId')
  @SignedIn()
  @Answers("Read the caller's own roles and rules anew", LoginProfileUpdated)
  async refreshProfile(
    @Caller() permit: Permit,
    @Param({ schema: UserParams }) { userId }: UserParams,
  ): Promise<LoginProfileUpdated> {
    requireSelf(permit, userId);
    const { access } = await this.access.getAccess({ userId, mfa: permit.actor.mfa });
    const { rules } = access;
    const administrator = administers({ userId, rules, policy: await Policy.of(rules) });
    return { message: 'Login profile updated', ...toLoginProfile(access, administrator) };
  }

  @Post('routes')
  @SignedIn()
  @Answers('Of some pages of the application, get those that the caller may open', AllowedWebRoutes)
  routes(
    @Caller() permit: Permit,
    @Body({ schema: WebRoutes }) { routes }: WebRoutes,
  ): AllowedWebRoutes {
    const allowedRoutes = routes.filter((route) =>
      typeof route === 'string'
        ? permit.allows(pageObject(route), 'GET')
        : permit.allows(pageObject(route.route__path), route.method ?? 'GET'),
    );
    return { allowedRoutes };
  }

  @Post('possible')
  @SignedIn()
  @Answers("Of some requests, get those that the caller's rules leave possible", PossibleRequests)
  possible(
    @Caller() permit: Permit,
    @Body({ schema: PlannedRequests }) { requests }: PlannedRequests,
  ): PossibleRequests {
    return { possible: requests.map((request) => isPossible(permit, this.#routes, request)) };
  }

  @Post('why')
  @Needs('api', 'POST')
  @Answers('Ask, as an administrator, why a user may or may not do a thing', AccessAnswer)
  why(
    @Caller() permit: Permit,
    @Body({ schema: AccessQuestion }) question: AccessQuestion,
  ): Promise<AccessAnswer> {
    if (permit.isAdministrator) return this.#explainer.answer(permit, question);
    const reason = 'Only an administrator may ask why';
    throw permit.refusal(`user:${question.userId}`, 'OBJECT_FORBIDDEN', reason);
  }
}

function requireSelf(permit: Permit, userId: string): void {
  if (userId === permit.actor.userId) return;
  const reason = `The credential belongs to ${permit.actor.userId}, not to ${userId}`;
  throw permit.refusal(`user:${userId}`, 'OBJECT_FORBIDDEN', reason);
}
