import { Checkbox, Group, SegmentedControl, Stack } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { Items, ViewSwitch } from '../browse/Items.tsx';
import { fromResults } from '../browse/items.ts';
import { useAddressState } from '../ui/address-state.ts';
import { Empty } from '../ui/Empty.tsx';
import { FilterInput } from '../ui/FilterInput.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { NoMatch } from '../ui/NoMatch.tsx';
import { Page } from '../ui/Page.tsx';
import { ActiveFilters } from './ActiveFilters.tsx';
import { AddFilter } from './AddFilter.tsx';
import { FacetList } from './FacetList.tsx';
import { OrderSelect } from './OrderSelect.tsx';
import { FACETS, kindOf, ordersFor, search } from './question.ts';
import classes from './SearchPage.module.css';

const KINDS = [
  { value: 'all', label: 'All' },
  { value: 'asset', label: 'Assets' },
  { value: 'file', label: 'Files' },
];

const nothingStored = (
  <Empty icon={Search} title="Nothing to find yet">
    Assets and files can be found as soon as they are stored.
  </Empty>
);

export default function SearchPage(): ReactNode {
  const [params, change] = useAddressState();
  const asked = new URLSearchParams([...params].filter(([param]) => param !== 'view'));
  const results = useQuery({
    queryKey: ['search', String(asked)],
    queryFn: () => search(asked),
    placeholderData: keepPreviousData,
  });
  return (
    <Page title="Search">
      <FilterInput
        label="Words to find"
        placeholder="Names, descriptions, tags, paths and metadata"
        size="md"
        autoFocus={params.size === 0}
        value={params.get('q') ?? ''}
        onChange={(q) => change({ q, page: null }, { replace: true })}
      />
      <div className={classes.columns}>
        <Stack component="section" aria-label="Facets" gap="lg">
          <SegmentedControl
            aria-label="Kind"
            data={KINDS}
            value={kindOf(params) ?? 'all'}
            onChange={(kind) =>
              change({
                kind: kind !== 'all' && kind,
                page: null,
                ...(kind === 'asset' && { ext: null }),
              })
            }
          />
          {FACETS.map((facet) => (
            <FacetList key={facet.param} facet={facet} results={results.data} />
          ))}
          <Checkbox
            size="xs"
            label="Include archived"
            classNames={{ label: classes.value }}
            checked={params.has('archived')}
            onChange={({ target }) => change({ archived: target.checked && '1', page: null })}
          />
        </Stack>
        <Stack gap="sm">
          <Group justify="space-between" gap="sm">
            <AddFilter results={results.data} />
            <Group gap="sm">
              <OrderSelect offered={ordersFor(params)} />
              <ViewSwitch usual="table" />
            </Group>
          </Group>
          <ActiveFilters />
          <Loaded query={results}>
            {(found) => (
              <Items
                label="Results"
                {...fromResults(found)}
                usual="table"
                withDatabase
                empty={asked.size > 0 ? <NoMatch /> : nothingStored}
              />
            )}
          </Loaded>
        </Stack>
      </div>
    </Page>
  );
}
