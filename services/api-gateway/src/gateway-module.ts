import { Module } from '@nestjs/common';
import { APP_FILTER, APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { AuditTrail } from './access/audit-trail.js';
import { BuildRecords } from './access/build-records.js';
import { Callers } from './access/callers.js';
import { Gatekeeper } from './access/gatekeeper.js';
import { Lookups } from './access/lookups.js';
import { PermitCheck } from './access/permit-check.js';
import { Traffic } from './access/traffic.js';
import { AuditProofs } from './audit/audit-proofs.js';
import { PublicUrls } from './http/address.js';
import { BlobSender } from './http/blob-sender.js';
import { ErrorFilter } from './http/error-filter.js';
import { Validation } from './http/validation.js';
import { openApiDocument } from './openapi/document.js';
import { ApiKeysController } from './routes/api-keys.js';
import { AssetVersionsController } from './routes/asset-versions.js';
import { AssetsController } from './routes/assets.js';
import { AuditController } from './routes/audit.js';
import { BuildsController } from './routes/builds.js';
import { ConstraintsController } from './routes/constraints.js';
import { DatabasesController } from './routes/databases.js';
import { DESCRIBE_API, DocsController } from './routes/docs.js';
import { DownloadsController } from './routes/downloads.js';
import { ExportController } from './routes/export.js';
import { FileChangesController } from './routes/file-changes.js';
import { FilesController } from './routes/files.js';
import { JobsController } from './routes/jobs.js';
import { LinksController } from './routes/links.js';
import { MetadataController } from './routes/metadata.js';
import { MetadataSchemasController } from './routes/metadata-schemas.js';
import { PermissionsController } from './routes/permissions.js';
import { PlmXmlController } from './routes/plmxml.js';
import { PreviewsController } from './routes/previews.js';
import { RolesController } from './routes/roles.js';
import { SearchController } from './routes/search.js';
import { ServerController } from './routes/server.js';
import { SignInController } from './routes/sign-in.js';
import { SignedUrlsController } from './routes/signed-urls.js';
import { TagsController } from './routes/tags.js';
import { UploadsController } from './routes/uploads.js';
import { UserRolesController } from './routes/user-roles.js';
import { UsersController } from './routes/users.js';

const CONTROLLERS = [
  ApiKeysController,
  AssetVersionsController,
  AssetsController,
  AuditController,
  BuildsController,
  ConstraintsController,
  DatabasesController,
  DocsController,
  DownloadsController,
  ExportController,
  FileChangesController,
  FilesController,
  JobsController,
  LinksController,
  MetadataController,
  MetadataSchemasController,
  PermissionsController,
  PlmXmlController,
  PreviewsController,
  RolesController,
  SearchController,
  ServerController,
  SignInController,
  SignedUrlsController,
  TagsController,
  UploadsController,
  UserRolesController,
  UsersController,
];

export function describeApi(): object {
  return openApiDocument(CONTROLLERS);
}

@Module({
  controllers: CONTROLLERS,
  providers: [
    AuditProofs,
    AuditTrail,
    BlobSender,
    Callers,
    Gatekeeper,
    BuildRecords,
    Lookups,
    PublicUrls,
    Traffic,
    { provide: DESCRIBE_API, useValue: describeApi },
    { provide: APP_FILTER, useClass: ErrorFilter },
    { provide: APP_INTERCEPTOR, useClass: PermitCheck },
    { provide: APP_PIPE, useClass: Validation },
  ],
})
export class GatewayModule {}
