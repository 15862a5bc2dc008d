import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import {
  ConstraintChanged,
  ConstraintDraft,
  ConstraintFound,
  ConstraintLanguage,
  ConstraintList,
  ConstraintParams,
  ConstraintQuery,
  ConstraintTemplateList,
  ConstraintTrial,
  ImportTemplate,
  PutConstraint,
  TemplateImported,
  TemplatePreview,
} from '@vams/api';
import { ConstraintService } from '@vams/contracts';
import { Calling } from '@vams/platform';
import { describeLanguage, TEMPLATES, tryCondition } from '@vams/policy';
import { Callers } from '../access/callers.js';
import { Caller, Needs } from '../access/declarations.js';
import type { Permit } from '../access/permit.js';
import { operation, toPageRequest } from '../dialects/common.js';
import {
  fromCriteria,
  fromObjectType,
  fromPutConstraint,
  toConstraint,
  toConstraintList,
  toPutConstraint,
  withListedTags,
} from '../dialects/constraints.js';
import { fromImportTemplate, toTemplate } from '../dialects/templates.js';
import { Answers } from '../openapi/answers.js';

const DEFAULT_PAGE_SIZE = 10_000;

@Controller('auth')
export class ConstraintsController {
  constructor(
    @Calling(ConstraintService) private readonly constraints: ConstraintService,
    private readonly callers: Callers,
  ) {}

  @Get('constraints')
  @Needs('api', 'GET')
  @Answers('List constraints', ConstraintList)
  async list(@Query({ schema: ConstraintQuery }) query: ConstraintQuery): Promise<ConstraintList> {
    const { roleName, userId, objectType } = query;
    const request = { roleName, userId, objectType, page: toPageRequest(query, DEFAULT_PAGE_SIZE) };
    return toConstraintList(await this.constraints.listConstraints(request));
  }

  @Get('constraints/:constraintId')
  @Needs('api', 'GET')
  @Answers('Get a constraint', ConstraintFound)
  async get(
    @Param({ schema: ConstraintParams }) { constraintId }: ConstraintParams,
  ): Promise<ConstraintFound> {
    const { stored } = await this.constraints.getConstraint({ id: constraintId });
    return { constraint: toConstraint(stored) };
  }

  @Post('constraints/:constraintId')
  @Needs('api', 'POST')
  @Answers('Create or replace a constraint', ConstraintChanged)
  async save(
    @Caller() { actor }: Permit,
    @Param({ schema: ConstraintParams }) { constraintId }: ConstraintParams,
    @Body({ schema: PutConstraint }) body: PutConstraint,
  ): Promise<ConstraintChanged> {
    const constraint = fromPutConstraint(constraintId, body);
    const { created } = await this.constraints.putConstraint({ actor, constraint });
    this.callers.forget();
    const name = created ? 'create' : 'update';
    return { ...operation(name, `Constraint ${name}d successfully`), constraintId };
  }

  @Delete('constraints/:constraintId')
  @Needs('api', 'DELETE')
  @Answers('Delete a constraint', ConstraintChanged)
  async delete(
    @Caller() { actor }: Permit,
    @Param({ schema: ConstraintParams }) { constraintId }: ConstraintParams,
  ): Promise<ConstraintChanged> {
    await this.constraints.deleteConstraint({ actor, id: constraintId });
    this.callers.forget();
    return { ...operation('delete', 'Constraint deleted successfully'), constraintId };
  }

  @Get('constraintsLanguage')
  @Needs('api', 'GET')
  @Answers('Describe the object types, fields and operators of constraints', ConstraintLanguage)
  language(): ConstraintLanguage {
    return describeLanguage();
  }

  @Post('constraintsTrial')
  @Needs('api', 'POST')
  @Answers('Check criteria and try them on an object, saving nothing', ConstraintTrial)
  trial(@Body({ schema: ConstraintDraft }) draft: ConstraintDraft): ConstraintTrial {
    const { matches, all, any } = tryCondition(
      fromObjectType(draft.objectType),
      fromCriteria(draft),
      withListedTags(draft.attributes),
    );
    return { matches, criteriaAnd: all, criteriaOr: any };
  }

  @Get('constraintsTemplates')
  @Needs('api', 'GET')
  @Answers('List the built-in templates', ConstraintTemplateList)
  templates(): ConstraintTemplateList {
    return { Items: [...TEMPLATES.values()].map(toTemplate) };
  }

  @Post('constraintsTemplatePreview')
  @Needs('api', 'POST')
  @Answers('Get the constraints that an import would make, saving nothing', TemplatePreview)
  previewTemplate(
    @Caller() { actor }: Permit,
    @Body({ schema: ImportTemplate }) body: ImportTemplate,
  ): TemplatePreview {
    return { constraints: fromImportTemplate(actor, body).constraints.map(toPutConstraint) };
  }

  @Post('constraintsTemplateImport')
  @Needs('api', 'POST')
  @Answers('Give a role the constraints of a built-in template, or of a file', TemplateImported)
  async importTemplate(
    @Caller() { actor }: Permit,
    @Body({ schema: ImportTemplate }) body: ImportTemplate,
  ): Promise<TemplateImported> {
    const request = fromImportTemplate(actor, body);
    await this.constraints.importConstraints(request);
    this.callers.forget();
    return {
      ...operation('import', 'Template imported successfully'),
      constraintsCreated: request.constraints.length,
      constraintIds: request.constraints.map(({ id }) => id),
    };
  }
}
