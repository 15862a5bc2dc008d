import { createHash, randomBytes } from 'node:crypto';
import { eventually } from '#test/eventually';

export const unique = (prefix) => `${prefix}-${randomBytes(5).toString('hex')}`;
export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** Plain HTTP, so that these tests see the wire and owe nothing to the SDK. */
export class Api {
  constructor(apiKey = process.env.VAMS_API_KEY, url = process.env.VAMS_URL) {
    this.apiKey = apiKey;
    this.url = url;
  }

  /** Gives the response itself. */
  fetch(path, { headers, ...init } = {}) {
    const authorization = this.apiKey ? { authorization: `Bearer ${this.apiKey}` } : {};
    return fetch(this.url + path, { ...init, headers: { ...authorization, ...headers } });
  }

  /** Gives `{status, body}`, whatever the status. */
  async send(method, path, json) {
    const headers = { 'content-type': 'application/json' };
    const response = await this.fetch(path, { method, headers, body: JSON.stringify(json) });
    return { status: response.status, body: await response.json() };
  }

  /** Gives the body, and throws unless the request succeeded. */
  async call(method, path, json) {
    const { status, body } = await this.send(method, path, json);
    if (status >= 300) throw new Error(`${method} ${path} gave ${status}: ${body.message}`);
    return body;
  }

  get = (path) => this.call('GET', path);
  post = (path, json) => this.call('POST', path, json);

  async createDatabase(fields = {}) {
    const body = { databaseId: unique('db'), description: 'Made by a test', ...fields };
    return (await this.post('/database', body)).databaseId;
  }

  /** Makes those of the tags that do not exist yet, under a type that is not required. */
  async createTags(names) {
    const ensure = async (path, fields) => {
      const { status, body } = await this.send('POST', path, {
        description: 'Made by a test',
        ...fields,
      });
      if (status !== 200 && !body.code.endsWith('_EXISTS')) throw new Error(body.message);
    };
    await ensure('/tag-types', { tagTypeName: 'test' });
    for (const tagName of names) await ensure('/tags', { tagName, tagTypeName: 'test' });
  }

  /** `files` maps paths to bytes or text. Tags are created as needed. */
  async createAsset(databaseId, { files, ...fields } = {}) {
    if (fields.tags?.length > 0) await this.createTags(fields.tags);
    const { assetId } = await this.post('/assets', {
      databaseId,
      assetName: unique('asset'),
      description: 'Made by a test',
      isDistributable: true,
      ...fields,
    });
    const asset = { databaseId, assetId };
    if (files) await this.upload(asset, files);
    return asset;
  }

  async upload(asset, files) {
    const { uploadId, files: targets } = await this.post('/uploads', {
      ...asset,
      files: Object.keys(files).map((relativeKey) => ({ relativeKey, num_parts: 1 })),
    });
    const sent = [];
    for (const { relativeKey, partUploadUrls } of targets) {
      const ETag = await putPart(partUploadUrls[0].UploadUrl, files[relativeKey]);
      sent.push({ relativeKey, parts: [{ PartNumber: 1, ETag }] });
    }
    return this.post(`/uploads/${uploadId}/complete`, { files: sent });
  }

  async listFiles(asset) {
    return (await this.get(`${assetPath(asset)}/listFiles`)).files;
  }

  async bytes(path) {
    const response = await this.fetch(path);
    if (!response.ok) throw new Error(`GET ${path} gave ${response.status}`);
    return Buffer.from(await response.arrayBuffer());
  }

  async submitJob(databaseId, fields) {
    const body = { type: 'bom-assembly', ...fields };
    return (await this.post(`/database/${databaseId}/jobs`, body)).jobId;
  }

  jobEnd(databaseId, jobId, options) {
    return eventually(async () => {
      const job = await this.get(`/database/${databaseId}/jobs/${jobId}`);
      if (!job.finishedAt) throw new Error(`The job is still ${job.status}`);
      return job;
    }, options);
  }

  async runJob(databaseId, fields) {
    return this.jobEnd(databaseId, await this.submitJob(databaseId, fields));
  }

  jobOutput({ databaseId, jobId, result }, index = 0) {
    const name = encodeURIComponent(result.outputs[index].name);
    return this.bytes(`/database/${databaseId}/jobs/${jobId}/outputs/${name}`);
  }

  /** Waits until at least `count` events match, and gives all that do. */
  auditEvents(query, count = 1) {
    return eventually(async () => {
      const { events } = await this.get(`/audit/events?${new URLSearchParams(query).toString()}`);
      if (events.length < count) throw new Error(`${events.length} of ${count} audit events match`);
      return events;
    });
  }

  /** A new user whose only role has these grants, each `[objectType, actions, criteriaAnd, type]`. */
  async createUser(grants, role = {}) {
    const roleName = await this.createRole(grants, role);
    return Object.assign(await this.createHolder([roleName]), { roleName });
  }

  async createRole(grants = [], { roleName = unique('role'), ...fields } = {}) {
    await this.post('/roles', { roleName, description: 'Made by a test', ...fields });
    for (const grant of grants) await this.grant(roleName, grant);
    return roleName;
  }

  /** A new role with the constraints of a built-in template. */
  async createTemplateRole(templateName, values = {}, role = {}) {
    const ROLE_NAME = await this.createRole([], role);
    const variableValues = { ROLE_NAME, ...values };
    await this.post('/auth/constraintsTemplateImport', { templateName, variableValues });
    return ROLE_NAME;
  }

  /** A new user who holds these roles, and calls with a key of their own. */
  async createHolder(roleName, userId = unique('user')) {
    await this.post('/user-roles', { userId, roleName });
    const key = { apiKeyName: userId, userId, description: 'Made by a test' };
    const { apiKey, apiKeyId } = await this.post('/auth/api-keys', key);
    return Object.assign(new Api(apiKey, this.url), { userId, apiKeyId });
  }

  async grant(groupId, [objectType, actions, criteria, permissionType = 'allow']) {
    const name = unique('constraint');
    await this.post(`/auth/constraints/${name}`, {
      name,
      description: 'Made by a test',
      objectType,
      criteriaAnd: criteria.map(([field, operator, value]) => ({ field, operator, value })),
      groupPermissions: actions.map((permission) => ({ groupId, permission, permissionType })),
    });
    return name;
  }
}

export const ALL_ACTIONS = ['GET', 'PUT', 'POST', 'DELETE'];
export const EVERY_ROUTE = ['api', ALL_ACTIONS, [['route__path', 'starts_with', '/']]];

export const assetPath = ({ databaseId, assetId }) =>
  `/database/${databaseId}/assets/${encodeURIComponent(assetId)}`;

export const streamPath = (asset, path) =>
  `${assetPath(asset)}/download/stream${path.split('/').map(encodeURIComponent).join('/')}`;

/** Gives the part's ETag. */
export async function putPart(url, body) {
  const response = await fetch(url, { method: 'PUT', body });
  const text = await response.text();
  if (response.status !== 200) throw new Error(`PUT gave ${response.status}: ${text}`);
  return response.headers.get('etag');
}

/** A root with one child for each source. */
export function flatBom(...sources) {
  return {
    sources: [
      { source: 'root', storage: 'no' },
      ...[...new Set(sources)].map((source) => ({ source, storage: 'VAMS' })),
    ],
    scene: {
      nodes: [
        { node: 0, source: 'root' },
        ...sources.map((source, index) => ({ node: index + 1, source, parent_node: 0 })),
      ],
    },
  };
}
