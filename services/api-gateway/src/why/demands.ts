import type { AccessQuestion } from '@vams/api';
import type { AssetRef, AssetService, JobService, MetadataSchemaService } from '@vams/contracts';
import { VamsError } from '@vams/platform';
import { type Action, type Attributes, OBJECT_FIELDS, type ObjectType } from '@vams/policy';
import type { Need } from '../access/declarations.js';
import { assetObject, jobObject, metadataSchemaObject, type Protected } from '../access/objects.js';
import { fromObjectType, withListedTags } from '../dialects/constraints.js';
import type { Match, RouteTable } from './route-table.js';

/** One right that is needed. */
export interface Demand extends Need {
  attributes: Attributes;
  /** The stored object that the attributes come from. */
  found?: Protected;
}

export interface Demands {
  demands: Demand[];
  unchecked?: Need;
}

/** Works out which rights a question is about, and on which objects. */
export class DemandFinder {
  constructor(
    private readonly assets: AssetService,
    private readonly jobs: JobService,
    private readonly schemas: MetadataSchemaService,
    private readonly routes: RouteTable,
  ) {}

  async find(question: AccessQuestion): Promise<Demands> {
    const { action, path, asset, objectType = asset && 'asset' } = question;
    if (path !== undefined) return this.#ofRoute(this.routes.find(action, path), question);
    if (objectType === undefined) throw invalid('Give a path, an objectType or an asset');
    const need = { objectType: fromObjectType(objectType), action };
    return { demands: [(await this.#onObject(need, {}, question)) ?? { ...need, attributes: {} }] };
  }

  async #ofRoute({ route, path, params }: Match, question: AccessQuestion): Promise<Demands> {
    const need = route.config.access;
    if (typeof need !== 'object') return { demands: [] };
    const { objectType = need.objectType } = question;
    if (objectType !== need.objectType) {
      throw invalid(
        `${route.method} ${path} acts on the type ${need.objectType}, not ${objectType}`,
      );
    }
    const action = route.method as Action;
    const onRoute: Demand = { objectType: 'api', action, attributes: { route__path: path } };
    if (need.objectType === 'api') return { demands: [onRoute] };
    const parsed = route.params?.safeParse(params);
    if (parsed?.error) throw invalid(`A part of ${path} ${parsed.error.issues[0]!.message}`);
    const onObject = await this.#onObject(need, (parsed?.data ?? {}) as Match['params'], question);
    return onObject ? { demands: [onRoute, onObject] } : { demands: [onRoute], unchecked: need };
  }

  /** Gives nothing if neither the path nor the question says which object is meant. */
  async #onObject(
    need: Need,
    params: Match['params'],
    { asset, attributes: given }: AccessQuestion,
  ): Promise<Demand | undefined> {
    const { objectType } = need;
    if (asset && objectType !== 'asset') throw invalid(`An asset is no ${objectType}`);
    const fields: readonly string[] = OBJECT_FIELDS[objectType];
    const unknown = Object.keys(given ?? {}).find((field) => !fields.includes(field));
    if (unknown) throw invalid(`Unknown field "${unknown}"; use one of ${fields.join(', ')}`);

    const found = await this.#lookUp(objectType, { ...asset, ...params });
    const inPath = Object.entries(params).filter(([name]) => fields.includes(name));
    if (!found && !given && inPath.length < fields.length) return undefined;
    const attributes = { ...Object.fromEntries(inPath), ...found?.attributes, ...given };
    return { ...need, attributes: withListedTags(attributes), found };
  }

  async #lookUp(
    type: ObjectType,
    { databaseId, assetId, jobId, metadataSchemaId }: Partial<Match['params'] & AssetRef>,
  ): Promise<Protected | undefined> {
    if (type === 'asset' && databaseId && assetId) {
      const request = { asset: { databaseId, assetId }, includeArchived: true };
      return assetObject((await this.assets.getAsset(request)).asset);
    }
    if (type === 'job' && databaseId && jobId) {
      return jobObject((await this.jobs.getJob({ databaseId, jobId })).job);
    }
    if (type === 'metadataSchema' && metadataSchemaId) {
      const { schema } = await this.schemas.getSchema({ id: metadataSchemaId, databaseId });
      return metadataSchemaObject(schema.databaseId, schema.name, schema.entityType);
    }
    return undefined;
  }
}

function invalid(message: string): VamsError {
  return new VamsError('invalid', 'INVALID_REQUEST', message);
}
