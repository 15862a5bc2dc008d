import type { AssetParams } from '@vams/api';
import { type ClientOptions, Http } from './http.js';
import { ApiKeys, Auth, Constraints, Roles } from './resources/access.js';
import { AssetVersions } from './resources/asset-versions.js';
import { Assets } from './resources/assets.js';
import { Audit } from './resources/audit.js';
import { Builds } from './resources/builds.js';
import { Buckets, Databases } from './resources/databases.js';
import { Files } from './resources/files.js';
import { Jobs } from './resources/jobs.js';
import { Links } from './resources/links.js';
import { Metadata, MetadataSchemas } from './resources/metadata.js';
import { PlmXml } from './resources/plmxml.js';
import { Search } from './resources/search.js';
import { Server } from './resources/server.js';
import { Sessions } from './resources/sessions.js';
import { Tags, TagTypes } from './resources/tags.js';
import { Uploads } from './resources/uploads.js';
import { UserRoles } from './resources/user-roles.js';
import { Users } from './resources/users.js';
import type { UploadFile } from './upload/plan.js';
import { Upload, type UploadedBatch, type UploadOptions } from './upload/upload-files.js';

/** The REST API of one server. On any resource, `list` gives a page and `all` every item. */
export class VamsClient {
  readonly apiKeys: ApiKeys;
  readonly assets: Assets;
  readonly assetVersions: AssetVersions;
  readonly audit: Audit;
  readonly auth: Auth;
  readonly buckets: Buckets;
  readonly builds: Builds;
  readonly constraints: Constraints;
  readonly databases: Databases;
  readonly files: Files;
  readonly jobs: Jobs;
  readonly links: Links;
  readonly metadata: Metadata;
  readonly metadataSchemas: MetadataSchemas;
  readonly plmXml: PlmXml;
  readonly roles: Roles;
  readonly search: Search;
  readonly server: Server;
  readonly sessions: Sessions;
  readonly tags: Tags;
  readonly tagTypes: TagTypes;
  readonly uploads: Uploads;
  readonly userRoles: UserRoles;
  readonly users: Users;
  readonly #http: Http;

  constructor(options: ClientOptions) {
    const http = (this.#http = new Http(options));
    this.apiKeys = new ApiKeys(http);
    this.assets = new Assets(http);
    this.assetVersions = new AssetVersions(http);
    this.audit = new Audit(http);
    this.auth = new Auth(http);
    this.buckets = new Buckets(http);
    this.builds = new Builds(http);
    this.constraints = new Constraints(http);
    this.databases = new Databases(http);
    this.files = new Files(http);
    this.jobs = new Jobs(http);
    this.links = new Links(http);
    this.metadata = new Metadata(http);
    this.metadataSchemas = new MetadataSchemas(http);
    this.plmXml = new PlmXml(http);
    this.roles = new Roles(http);
    this.search = new Search(http);
    this.server = new Server(http);
    this.sessions = new Sessions(http);
    this.tags = new Tags(http);
    this.tagTypes = new TagTypes(http);
    this.uploads = new Uploads(http);
    this.userRoles = new UserRoles(http);
    this.users = new Users(http);
  }

  /**
   * Stores files in an asset, and resolves when they can be read. They go in batches of up to
   * 1,000 files, each published whole or not at all.
   */
  uploadFiles(
    asset: AssetParams,
    files: readonly UploadFile[],
    options: UploadOptions = {},
  ): Promise<UploadedBatch[]> {
    return new Upload(this.#http, asset, files, options).run();
  }
}
