import { Anchor, Button, Group, Text } from '@mantine/core';
import type { Database } from '@vams/sdk';
import { Database as DatabaseIcon, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useDatabases } from '../api/catalogue.ts';
import { useMay } from '../api/rights.ts';
import { databaseAddress } from '../app/addresses.ts';
import { useAddressState } from '../ui/address-state.ts';
import { type Column, DataTable } from '../ui/DataTable.tsx';
import { Empty } from '../ui/Empty.tsx';
import { FilterInput, holdsWords } from '../ui/FilterInput.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { NoMatch } from '../ui/NoMatch.tsx';
import { Page } from '../ui/Page.tsx';
import { Time } from '../ui/Time.tsx';
import { openDatabaseForm } from './DatabaseForm.tsx';
import { DatabaseMenu } from './DatabaseMenu.tsx';
import { EXAMPLE_DATABASE, useExample } from './example.ts';
import { Welcome } from './Welcome.tsx';

const COLUMNS: Column<Database>[] = [
  {
    title: 'Name',
    sortBy: ({ databaseId }) => databaseId,
    cell: ({ databaseId }) => (
      <Anchor component={Link} to={databaseAddress(databaseId)} fw={500}>
        {databaseId}
      </Anchor>
    ),
  },
  {
    title: 'Description',
    cell: ({ description }) => (
      <Text size="sm" c="dimmed" lineClamp={2} style={{ overflowWrap: 'anywhere' }}>
        {description}
      </Text>
    ),
  },
  {
    title: 'Assets',
    kind: 'number',
    sortBy: ({ assetCount }) => assetCount,
    cell: ({ assetCount }) => assetCount.toLocaleString(),
  },
  {
    title: 'Created',
    kind: 'number',
    width: '13rem',
    sortBy: ({ dateCreated }) => dateCreated,
    cell: ({ dateCreated }) => <Time value={dateCreated} />,
  },
  { title: 'Actions', kind: 'actions', cell: (database) => <DatabaseMenu database={database} /> },
];

const none = (
  <Empty icon={DatabaseIcon} title="No databases yet">
    Those that you may see will appear here.
  </Empty>
);

export default function DatabasesPage(): ReactNode {
  const databases = useDatabases();
  const may = useMay({ create: 'POST /database' });
  const example = useExample();
  const [params, change] = useAddressState();
  const words = params.get('q') ?? '';

  function content(all: Database[]): ReactNode {
    if (!example.change.isIdle || (example.allowed && all.length === 0))
      return <Welcome example={example} />;
    const offered =
      example.allowed && !all.some(({ databaseId }) => databaseId === EXAMPLE_DATABASE);
    return (
      <>
        {all.length > 0 && (
          <Group justify="space-between">
            <FilterInput
              label="Filter databases"
              w="16rem"
              value={words}
              onChange={(q) => change({ q }, { replace: true })}
            />
            {offered && (
              <Button variant="subtle" onClick={example.load}>
                Load the example
              </Button>
            )}
          </Group>
        )}
        <DataTable
          label="Databases"
          columns={COLUMNS}
          rows={all.filter(({ databaseId, description }) =>
            holdsWords(words, databaseId, description),
          )}
          keyOf={({ databaseId }) => databaseId}
          empty={all.length > 0 ? <NoMatch /> : none}
        />
      </>
    );
  }

  return (
    <Page
      title="Databases"
      description="Each holds the assets of a product, a site or a team."
      actions={
        may.create && (
          <Button leftSection={<Plus />} onClick={() => openDatabaseForm()}>
            New database
          </Button>
        )
      }
    >
      <Loaded query={databases}>{content}</Loaded>
    </Page>
  );
}
