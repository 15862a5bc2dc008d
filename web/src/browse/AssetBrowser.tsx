import { Checkbox, Group, Stack } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Boxes } from 'lucide-react';
import type { ReactNode } from 'react';
import { ASSET_ORDERS, orderOf } from '../search/orders.ts';
import { OrderSelect } from '../search/OrderSelect.tsx';
import { useAddressState } from '../ui/address-state.ts';
import { Empty } from '../ui/Empty.tsx';
import { FilterInput } from '../ui/FilterInput.tsx';
import { Loaded } from '../ui/Loaded.tsx';
import { NoMatch } from '../ui/NoMatch.tsx';
import { DropZone } from '../upload/DropZone.tsx';
import { readAssets } from './asset-pages.ts';
import { Items, ViewSwitch } from './Items.tsx';
import { pageNumber } from './items.ts';
import { openNewAsset, useMayCreateAssets } from './NewAsset.tsx';

/** The assets of one database, or of all. What is dropped on them becomes a new one. */
export function AssetBrowser({ databaseId }: { databaseId?: string }): ReactNode {
  const [params, change] = useAddressState();
  const may = useMayCreateAssets(databaseId);
  const wanted = {
    databaseId,
    words: params.get('q') ?? '',
    archived: params.has('archived'),
    order: orderOf(params, ASSET_ORDERS),
    page: pageNumber(params),
  };
  const assets = useQuery({
    queryKey: ['asset page', wanted],
    queryFn: () => readAssets(wanted),
    placeholderData: keepPreviousData,
  });
  const searchable = !assets.data?.plain;
  const droppable = may.create && may.upload;
  const none = (
    <Empty icon={Boxes} title="No assets yet">
      {droppable
        ? 'Drop files or a folder here to make the first one.'
        : 'Assets that you may see will appear here.'}
    </Empty>
  );
  return (
    <DropZone
      label="Drop to make an asset"
      disabled={!droppable}
      onFiles={(files) => openNewAsset(databaseId, files)}
    >
      <Stack mih="65dvh">
        <Group gap="sm">
          {searchable && (
            <FilterInput
              label="Filter assets"
              w="16rem"
              value={wanted.words}
              onChange={(q) => change({ q, page: null }, { replace: true })}
            />
          )}
          <Checkbox
            label="Include archived"
            mr="auto"
            checked={wanted.archived}
            onChange={({ target }) => change({ archived: target.checked && '1', page: null })}
          />
          {searchable && <OrderSelect offered={ASSET_ORDERS} />}
          <ViewSwitch usual="grid" />
        </Group>
        <Loaded query={assets}>
          {({ items, total }) => (
            <Items
              label="Assets"
              items={items}
              total={total}
              usual="grid"
              withDatabase={!databaseId}
              empty={wanted.words ? <NoMatch /> : none}
            />
          )}
        </Loaded>
      </Stack>
    </DropZone>
  );
}
