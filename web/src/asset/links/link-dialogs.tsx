import { Divider, Radio, Stack, TextInput } from '@mantine/core';
import { useForm } from '@mantine/form';
import { useQuery } from '@tanstack/react-query';
import type { AssetLink, LinkedAsset } from '@vams/sdk';
import type { ReactNode } from 'react';
import { api } from '../../api/session.ts';
import { MetadataEditor } from '../../metadata/MetadataEditor.tsx';
import { confirmChange, DialogForm, openDialog } from '../../ui/dialogs.tsx';
import { Facts } from '../../ui/Facts.tsx';
import { Loaded } from '../../ui/Loaded.tsx';
import { TagList } from '../../ui/TagList.tsx';
import { TagPicker } from '../../ui/TagPicker.tsx';
import { AssetPicker, type NamedAsset } from '../AssetPicker.tsx';

/** What the other asset is to this one. */
export type Relation = 'part' | 'parent' | 'related';

const ALIAS = {
  label: 'Alias (optional)',
  description: 'Tells several uses of one part apart, such as front-left.',
  maxLength: 128,
};

export function openLinkDialog(asset: NamedAsset, relation: Relation): void {
  openDialog(`Link to ${asset.assetName}`, (close) => (
    <NewLinkForm asset={asset} relation={relation} close={close} />
  ));
}

export function openLinkMetadataDialog(link: LinkedAsset, readOnly: boolean): void {
  openDialog(
    `Link with ${link.assetName}`,
    () => <LinkDetails link={link} readOnly={readOnly} />,
    'lg',
  );
}

export function openEditLinkDialog(link: LinkedAsset): void {
  openDialog(`Edit the link with ${link.assetName}`, (close) => (
    <WithLink link={link}>{(stored) => <EditLinkForm link={stored} close={close} />}</WithLink>
  ));
}

export function confirmUnlink({ assetLinkId, assetName }: LinkedAsset): void {
  confirmChange({
    title: 'Remove the link',
    text: `The link with “${assetName}” and its metadata will be removed. Both assets stay.`,
    action: 'Remove',
    danger: true,
    submit: () => api.links.delete(assetLinkId),
  });
}

export function LinkDetails({
  link,
  readOnly,
}: {
  link: LinkedAsset;
  readOnly: boolean;
}): ReactNode {
  return (
    <WithLink link={link}>
      {({ assetLinkId, assetLinkAliasId, tags, fromAssetDatabaseId, toAssetDatabaseId }) => (
        <Stack gap="sm">
          <Facts
            facts={[
              ['Database', link.databaseId],
              ['Alias', assetLinkAliasId],
              tags.length > 0 && ['Tags', <TagList key="tags" tags={tags} most={100} />],
            ]}
          />
          <Divider />
          <MetadataEditor
            key={assetLinkId}
            title="Link metadata"
            owner={{ assetLinkId }}
            databaseIds={[fromAssetDatabaseId, toAssetDatabaseId]}
            readOnly={readOnly}
          />
        </Stack>
      )}
    </WithLink>
  );
}

function WithLink({
  link,
  children,
}: {
  link: LinkedAsset;
  children: (stored: AssetLink) => ReactNode;
}): ReactNode {
  const query = useQuery({
    queryKey: ['link', link.assetLinkId],
    queryFn: async () => (await api.links.get(link.assetLinkId)).assetLink,
    gcTime: 0,
  });
  return <Loaded query={query}>{children}</Loaded>;
}

function NewLinkForm({
  asset,
  relation,
  close,
}: {
  asset: NamedAsset;
  relation: Relation;
  close: () => void;
}): ReactNode {
  const form = useForm({
    initialValues: {
      relation,
      other: undefined as NamedAsset | undefined,
      alias: '',
      tags: [] as string[],
    },
    validate: { other: (other) => (other ? null : 'Choose an asset') },
  });
  const { other, alias, tags } = form.values;
  const isRelated = form.values.relation === 'related';

  function submit(): Promise<unknown> {
    const [from, to] = form.values.relation === 'parent' ? [other!, asset] : [asset, other!];
    return api.links.create({
      fromAssetDatabaseId: from.databaseId,
      fromAssetId: from.assetId,
      toAssetDatabaseId: to.databaseId,
      toAssetId: to.assetId,
      relationshipType: isRelated ? 'related' : 'parentChild',
      assetLinkAliasId: isRelated ? undefined : alias.trim(),
      tags,
    });
  }

  return (
    <DialogForm
      action="Link"
      check={() => !form.validate().hasErrors}
      submit={submit}
      close={close}
    >
      <AssetPicker
        label="Other asset"
        value={other}
        except={asset}
        error={form.errors.other as string | undefined}
        onChange={(chosen) => form.setFieldValue('other', chosen)}
      />
      <Radio.Group label="The other asset" {...form.getInputProps('relation')}>
        <Stack gap={6} mt={6}>
          <Radio value="part" label="Is a part of this one" />
          <Radio value="parent" label="Has this one as a part" />
          <Radio value="related" label="Is related to this one" />
        </Stack>
      </Radio.Group>
      {!isRelated && <TextInput {...ALIAS} {...form.getInputProps('alias')} />}
      <TagPicker description={undefined} {...form.getInputProps('tags')} />
    </DialogForm>
  );
}

function EditLinkForm({ link, close }: { link: AssetLink; close: () => void }): ReactNode {
  const form = useForm({
    initialValues: { assetLinkAliasId: link.assetLinkAliasId, tags: link.tags },
  });
  return (
    <DialogForm
      action="Save"
      submit={() => api.links.update(link.assetLinkId, form.values)}
      close={close}
    >
      {link.relationshipType === 'parentChild' && (
        <TextInput
          {...ALIAS}
          {...form.getInputProps('assetLinkAliasId')}
          value={form.values.assetLinkAliasId ?? ''}
        />
      )}
      <TagPicker description={undefined} {...form.getInputProps('tags')} />
    </DialogForm>
  );
}
