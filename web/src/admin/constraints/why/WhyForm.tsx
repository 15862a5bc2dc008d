import { Button, Checkbox, Group, NativeSelect, SimpleGrid, Stack, TextInput } from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import { useMutation } from '@tanstack/react-query';
import type { AccessQuestion, ObjectFields, PermissionAction } from '@vams/sdk';
import type { ReactNode } from 'react';
import { api } from '../../../api/session.ts';
import { AssetPicker, type NamedAsset } from '../../../asset/AssetPicker.tsx';
import { Refusal } from '../../../ui/Problem.tsx';
import { UserIdInput } from '../../roles/UserIdInput.tsx';
import { fieldsOf, useLanguage } from '../queries.ts';
import { SampleFields } from '../SampleFields.tsx';
import { ACTIONS, meaningOf, typeOptions } from '../words.ts';
import { Answer } from './Answer.tsx';

interface Values {
  userId: string;
  mfa: boolean;
  action: PermissionAction;
  /** With `api`, the question is about a whole request. */
  objectType: string;
  path: string;
  asset?: NamedAsset;
  attributes: ObjectFields;
}

export function WhyForm({ close }: { close: () => void }): ReactNode {
  const language = useLanguage().data;
  const why = useMutation({ mutationFn: (values: Values) => api.auth.why(toQuestion(values)) });
  const form = useForm<Values>({
    initialValues: {
      userId: '',
      mfa: false,
      action: 'GET',
      objectType: 'api',
      path: '',
      attributes: {},
    },
    validate: {
      userId: isNotEmpty('Enter a user ID'),
      path: (path, { objectType }) =>
        objectType === 'api' && !path.trim().startsWith('/')
          ? 'Enter a path that starts with /'
          : null,
      asset: (asset, { objectType }) =>
        objectType === 'asset' && !asset ? 'Choose an asset' : null,
    },
    onValuesChange: () => why.reset(),
  });
  const { objectType, attributes } = form.values;
  const actions = ACTIONS.map((value) => ({
    value,
    label: [value, meaningOf(objectType, value)].filter(Boolean).join(' · '),
  }));
  const types = typeOptions(language).filter(({ value }) => value !== 'api');

  function subject(): ReactNode {
    if (objectType === 'api') {
      return (
        <TextInput
          label="Path"
          placeholder="/database/engineering/assets"
          description="Both the route and the object that it names are checked."
          {...form.getInputProps('path')}
        />
      );
    }
    if (objectType === 'asset') {
      return (
        <AssetPicker
          label="Asset"
          value={form.values.asset}
          onChange={(asset) => form.setFieldValue('asset', asset)}
          error={form.errors.asset}
        />
      );
    }
    return (
      <SimpleGrid cols={2}>
        <SampleFields
          fields={language ? fieldsOf(language, objectType) : []}
          value={attributes}
          onChange={(value) => form.setFieldValue('attributes', value)}
        />
      </SimpleGrid>
    );
  }

  return (
    <form onSubmit={form.onSubmit((values) => why.mutate(values))}>
      <Stack>
        <UserIdInput label="User ID" data-autofocus {...form.getInputProps('userId')} />
        <SimpleGrid cols={2}>
          <NativeSelect
            label="About"
            data={[{ value: 'api', label: 'A request' }, ...types]}
            value={objectType}
            onChange={({ currentTarget: { value } }) =>
              form.setValues({ objectType: value, attributes: {}, asset: undefined })
            }
          />
          <NativeSelect label="Action" data={actions} {...form.getInputProps('action')} />
        </SimpleGrid>
        {subject()}
        <Group justify="space-between">
          <Checkbox
            label="Signed in with MFA"
            {...form.getInputProps('mfa', { type: 'checkbox' })}
          />
          <Button type="submit" loading={why.isPending}>
            Check
          </Button>
        </Group>
        <Refusal error={why.error} />
        {why.data && <Answer answer={why.data} onLeave={close} />}
      </Stack>
    </form>
  );
}

function toQuestion({
  userId,
  mfa,
  action,
  objectType,
  path,
  asset,
  attributes,
}: Values): AccessQuestion {
  const about = objectType === 'api' ? { path: path.trim() } : { objectType, asset, attributes };
  return { userId: userId.trim(), mfa, action, ...about };
}
