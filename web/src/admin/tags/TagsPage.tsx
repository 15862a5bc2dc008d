import { Button, Tabs } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useTagTypes } from '../../api/catalogue.ts';
import { useMay } from '../../api/rights.ts';
import { useAddressState } from '../../ui/address-state.ts';
import { FilterInput } from '../../ui/FilterInput.tsx';
import { Page } from '../../ui/Page.tsx';
import { openTagForm, openTypeForm } from './forms.tsx';
import { TagTable } from './TagTable.tsx';
import { TypeTable } from './TypeTable.tsx';

export default function TagsPage(): ReactNode {
  const [params, change] = useAddressState();
  const may = useMay({ tag: 'POST /tags', type: 'POST /tag-types' });
  const hasTypes = useTagTypes().data?.length !== 0;
  const words = params.get('q') ?? '';
  const actions = (
    <>
      {may.type && (
        <Button
          variant={hasTypes ? 'default' : 'filled'}
          leftSection={<Plus />}
          onClick={() => openTypeForm()}
        >
          New tag type
        </Button>
      )}
      {may.tag && hasTypes && (
        <Button leftSection={<Plus />} onClick={() => openTagForm()}>
          New tag
        </Button>
      )}
    </>
  );
  return (
    <Page
      title="Tags"
      description="They mark assets in every database, for search and for permissions."
      actions={actions}
    >
      <Tabs
        keepMounted={false}
        value={params.get('tab') === 'types' ? 'types' : 'tags'}
        onChange={(tab) => change({ tab: tab !== 'tags' && tab })}
      >
        <Tabs.List>
          <Tabs.Tab value="tags">Tags</Tabs.Tab>
          <Tabs.Tab value="types">Tag types</Tabs.Tab>
        </Tabs.List>
        <FilterInput
          label="Filter"
          w="16rem"
          my="md"
          value={words}
          onChange={(q) => change({ q }, { replace: true })}
        />
        <Tabs.Panel value="tags">
          <TagTable words={words} />
        </Tabs.Panel>
        <Tabs.Panel value="types">
          <TypeTable words={words} />
        </Tabs.Panel>
      </Tabs>
    </Page>
  );
}
