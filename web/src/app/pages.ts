import {
  Boxes,
  Braces,
  Database,
  KeyRound,
  KeySquare,
  ListChecks,
  type LucideIcon,
  ScrollText,
  Search,
  Shield,
  Tags,
  Users,
  Workflow,
} from 'lucide-react';
import { type ComponentType, lazy } from 'react';

export interface PageEntry {
  path: string;
  Component: ComponentType;
  /** The path of the `web` object that the user needs, if it is not this page's own. */
  needs?: string | null;
  /** Its place in the navigation. */
  link?: { label: string; Icon: LucideIcon };
}

function linked(
  path: string,
  label: string,
  Icon: LucideIcon,
  load: () => Promise<{ default: ComponentType }>,
): PageEntry {
  return { path, link: { label, Icon }, Component: lazy(load) };
}

export const PAGES: PageEntry[] = [
  linked('/databases', 'Databases', Database, () => import('../databases/DatabasesPage.tsx')),
  linked('/assets', 'Assets', Boxes, () => import('../browse/AssetsPage.tsx')),
  linked('/search', 'Search', Search, () => import('../search/SearchPage.tsx')),
  linked('/jobs', 'Jobs', Workflow, () => import('../jobs/JobsPage.tsx')),
  linked('/api-keys', 'My API keys', KeyRound, () => import('../api-keys/OwnKeysPage.tsx')),

  linked('/admin/users', 'Users', Users, () => import('../admin/users/UsersPage.tsx')),
  linked('/admin/roles', 'Roles', Shield, () => import('../admin/roles/RolesPage.tsx')),
  linked(
    '/admin/constraints',
    'Constraints',
    ListChecks,
    () => import('../admin/constraints/ConstraintsPage.tsx'),
  ),
  linked(
    '/admin/api-keys',
    'API Key Management',
    KeySquare,
    () => import('../api-keys/AllKeysPage.tsx'),
  ),
  linked('/admin/tags', 'Tags', Tags, () => import('../admin/tags/TagsPage.tsx')),
  linked(
    '/admin/schemas',
    'Metadata schemas',
    Braces,
    () => import('../admin/schemas/SchemasPage.tsx'),
  ),
  linked('/admin/audit', 'Audit log', ScrollText, () => import('../admin/audit/AuditPage.tsx')),

  {
    path: '/databases/:databaseId',
    needs: '/databases',
    Component: lazy(() => import('../databases/DatabasePage.tsx')),
  },
  {
    path: '/databases/:databaseId/assets/:assetId',
    needs: '/assets',
    Component: lazy(() => import('../asset/AssetPage.tsx')),
  },
  {
    path: '/databases/:databaseId/jobs/:jobId',
    needs: '/jobs',
    Component: lazy(() => import('../jobs/JobPage.tsx')),
  },
  { path: '/account', needs: null, Component: lazy(() => import('../account/AccountPage.tsx')) },
];
