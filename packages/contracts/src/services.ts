import type { Codec } from './codec.js';
import * as generated from './generated/index.js';

export interface MethodDefinition {
  name: string;
  requestType: Codec<unknown>;
  responseType: Codec<unknown>;
}

export interface ServiceDefinition {
  fullName: string;
  methods: Record<string, MethodDefinition>;
}

type Decoded<C> = C extends { decode(bytes: Uint8Array): infer Message } ? Message : never;

/** The methods of a service, the same for who calls it and who implements it. */
export type Api<Definition extends ServiceDefinition> = {
  [Name in keyof Definition['methods']]: (
    request: Decoded<Definition['methods'][Name]['requestType']>,
  ) => Promise<Decoded<Definition['methods'][Name]['responseType']>>;
};

export type AccessService = Api<typeof generated.AccessServiceDefinition>;
export type ApiKeyService = Api<typeof generated.ApiKeyServiceDefinition>;
export type AssetService = Api<typeof generated.AssetServiceDefinition>;
export type AuditService = Api<typeof generated.AuditServiceDefinition>;
export type ConstraintService = Api<typeof generated.ConstraintServiceDefinition>;
export type DatabaseService = Api<typeof generated.DatabaseServiceDefinition>;
export type FileService = Api<typeof generated.FileServiceDefinition>;
export type JobService = Api<typeof generated.JobServiceDefinition>;
export type RoleService = Api<typeof generated.RoleServiceDefinition>;
export type UploadService = Api<typeof generated.UploadServiceDefinition>;

// Each name is also a value, so that one import serves as the type and as the injection token.
export const AccessService = generated.AccessServiceDefinition;
export const ApiKeyService = generated.ApiKeyServiceDefinition;
export const AssetService = generated.AssetServiceDefinition;
export const AuditService = generated.AuditServiceDefinition;
export const ConstraintService = generated.ConstraintServiceDefinition;
export const DatabaseService = generated.DatabaseServiceDefinition;
export const FileService = generated.FileServiceDefinition;
export const JobService = generated.JobServiceDefinition;
export const RoleService = generated.RoleServiceDefinition;
export const UploadService = generated.UploadServiceDefinition;

/** Which of the running programs answers which calls. */
export const SERVED_BY = {
  audit: [AuditService],
  auth: [AccessService, ApiKeyService, ConstraintService, RoleService],
  files: [AssetService, DatabaseService, FileService],
  'industry-worker': [JobService],
  uploads: [UploadService],
} satisfies Record<string, ServiceDefinition[]>;
