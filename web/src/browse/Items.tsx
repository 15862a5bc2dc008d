import {
  Center,
  Group,
  Pagination,
  Paper,
  SegmentedControl,
  Stack,
  Text,
  VisuallyHidden,
} from '@mantine/core';
import { LayoutGrid, List } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAddressState } from '../ui/address-state.ts';
import { ItemGrid } from './ItemGrid.tsx';
import { type ItemPage, MAX_PAGE, PAGE_SIZE, pageNumber } from './items.ts';
import { ItemTable } from './ItemTable.tsx';

type View = 'grid' | 'table';

const VIEWS = (
  [
    ['grid', 'Thumbnails', LayoutGrid],
    ['table', 'Table', List],
  ] as const
).map(([value, name, Icon]) => ({
  value,
  label: (
    <Center h={22} title={name}>
      <Icon />
      <VisuallyHidden>{name}</VisuallyHidden>
    </Center>
  ),
}));

function viewOf(params: URLSearchParams, usual: View): View {
  return VIEWS.find(({ value }) => value === params.get('view'))?.value ?? usual;
}

export function ViewSwitch({ usual }: { usual: View }): ReactNode {
  const [params, change] = useAddressState();
  return (
    <SegmentedControl
      aria-label="View"
      data={VIEWS}
      value={viewOf(params, usual)}
      onChange={(view) => change({ view: view !== usual && view })}
    />
  );
}

interface Props extends ItemPage {
  label: string;
  usual: View;
  withDatabase: boolean;
  empty: ReactNode;
}

/** One page of assets or files. The address has the view and the page's number. */
export function Items({ total, usual, empty, ...list }: Props): ReactNode {
  const [params, change] = useAddressState();
  if (total.value === 0) return <Paper withBorder>{empty}</Paper>;

  const Layout = viewOf(params, usual) === 'grid' ? ItemGrid : ItemTable;
  const page = pageNumber(params);
  const more = total.relation === 'gte';
  const pages = Math.min(Math.ceil((total.value + Number(more)) / PAGE_SIZE), MAX_PAGE);
  const before = (page - 1) * PAGE_SIZE;
  const range = [before + 1, before + list.items.length]
    .map((end) => end.toLocaleString())
    .join('–');
  function turnTo(next: number): void {
    change({ page: next > 1 && String(next) });
    scrollTo(0, 0);
  }
  return (
    <Stack>
      {list.items.length > 0 && <Layout {...list} />}
      <Group justify="space-between">
        <Text role="status" size="xs" c="dimmed">
          {list.items.length > 0
            ? `${range} of ${more ? 'more than ' : ''}${total.value.toLocaleString()}`
            : 'The list ends before this page.'}
          {page === MAX_PAGE && more && '. Narrow the list to see the rest.'}
        </Text>
        {Math.max(pages, page) > 1 && (
          <Pagination
            size="sm"
            total={pages}
            value={page}
            onChange={turnTo}
            getControlProps={(control) => ({ 'aria-label': `${control} page` })}
          />
        )}
      </Group>
    </Stack>
  );
}
