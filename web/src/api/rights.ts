import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type PermissionAction, type PlannedRequests, VamsApiError } from '@vams/sdk';
import { api } from './session.ts';

type Planned = PlannedRequests['requests'][number];

/** As the API's documentation writes it, such as `PUT /database/{databaseId}`. */
export type Route = `${PermissionAction} /${string}`;

export const ASSET_ROUTE = '/database/{databaseId}/assets/{assetId}';

const MAX_BATCH = 1000;

/** The fields that constraints can test. */
const FIELDS = new Set([
  'databaseId',
  'assetName',
  'assetType',
  'tags',
  'tagName',
  'tagTypeName',
  'roleName',
  'userId',
  'metadataSchemaName',
  'metadataSchemaEntityType',
  'jobType',
  'submittedBy',
]);

/**
 * Which of some routes the user may call on a subject, such as an asset or just `{ databaseId }`.
 * What the subject leaves out is taken to suit the user. All are false until the answer is in.
 *
 *     const may = useMay({ edit: `PUT ${ASSET_ROUTE}`, upload: 'POST /uploads' }, asset);
 */
export function useMay<Name extends string>(
  routes: Record<Name, Route>,
  subject: object = {},
): Record<Name, boolean> {
  const requests = Object.values<Route>(routes).map((route) => plan(route, subject));
  const { data } = useQuery({
    queryKey: ['rights', requests],
    queryFn: () => Promise.all(requests.map(ask)),
    staleTime: 60_000,
    placeholderData: keepPreviousData,
    // A misspelt route would otherwise hide its control for good.
    throwOnError: (error) => error instanceof VamsApiError && error.code === 'UNKNOWN_ROUTE',
  });
  const entries = Object.keys(routes).map((name, index) => [name, data?.[index] ?? false]);
  return Object.fromEntries(entries) as Record<Name, boolean>;
}

function plan(route: Route, subject: object): Planned {
  const [method, path] = route.split(' ') as [PermissionAction, string];
  const values = new Map(Object.entries(subject));
  return {
    method,
    path: path.replaceAll(/{(\w+)}/g, (_match, name) =>
      encodeURIComponent(values.get(name) || '-'),
    ),
    attributes: Object.fromEntries([...values].filter(([name]) => FIELDS.has(name))),
  };
}

let batch: { requests: Planned[]; answers: Promise<boolean[]> } | undefined;

/** What is asked while a page is drawn goes in one request. */
async function ask(request: Planned): Promise<boolean> {
  if (!batch || batch.requests.length === MAX_BATCH) {
    const requests: Planned[] = [];
    const answers = new Promise((resolve) => setTimeout(resolve)).then(() => {
      batch = undefined;
      return api.auth.possible(requests);
    });
    batch = { requests, answers };
  }
  const index = batch.requests.push(request) - 1;
  return (await batch.answers)[index]!;
}
