import { Module } from '@nestjs/common';
import { APP_FILTER, APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { AuditTrail } from './access/audit-trail.js';
import { Callers } from './access/callers.js';
import { Gatekeeper } from './access/gatekeeper.js';
import { Lookups } from './access/lookups.js';
import { PermitCheck } from './access/permit-check.js';
import { PublicUrls } from './http/address.js';
import { BlobSender } from './http/blob-sender.js';
import { ErrorFilter } from './http/error-filter.js';
import { Validation } from './http/validation.js';
import { ApiKeysController } from './routes/api-keys.js';
import { AssetsController } from './routes/assets.js';
import { AuditController } from './routes/audit.js';
import { DatabasesController } from './routes/databases.js';
import { FilesController } from './routes/files.js';
import { JobsController } from './routes/jobs.js';
import { PermissionsController } from './routes/permissions.js';
import { ServerController } from './routes/server.js';
import { SignedPartsController } from './routes/signed-parts.js';
import { UploadsController } from './routes/uploads.js';

@Module({
  controllers: [
    ApiKeysController,
    AssetsController,
    AuditController,
    DatabasesController,
    FilesController,
    JobsController,
    PermissionsController,
    ServerController,
    SignedPartsController,
    UploadsController,
  ],
  providers: [
    AuditTrail,
    BlobSender,
    Callers,
    Gatekeeper,
    Lookups,
    PublicUrls,
    { provide: APP_FILTER, useClass: ErrorFilter },
    { provide: APP_INTERCEPTOR, useClass: PermitCheck },
    { provide: APP_PIPE, useClass: Validation },
  ],
})
export class GatewayModule {}
