import { Button, Group, Switch, Textarea, TextInput } from '@mantine/core';
import { isNotEmpty, useForm, type UseFormReturnType } from '@mantine/form';
import type { ApiKey } from '@vams/sdk';
import type { ReactNode } from 'react';
import { UserIdInput } from '../admin/roles/UserIdInput.tsx';
import { api } from '../api/session.ts';
import { DialogForm } from '../ui/dialogs.tsx';
import {
  END_OF_DAY,
  EXPIRY_CHECKS,
  type ExpiryFields,
  toExpiresAt,
  toExpiryFields,
} from './expiry.ts';
import { showSecret } from './secret.tsx';

type Values = Pick<ApiKey, 'name' | 'userId' | 'description' | 'enabled'> & ExpiryFields;

function valuesOf(key: Partial<ApiKey>): Values {
  const { name = '', userId = '', description = '', enabled = true, expiresAt } = key;
  return { name, userId, description, enabled, ...toExpiryFields(expiresAt) };
}

export function CreateKeyForm({ owner, close }: { owner?: string; close: () => void }): ReactNode {
  const form = useForm({
    initialValues: valuesOf({ userId: owner }),
    validate: {
      name: isNotEmpty('Enter a name'),
      userId: isNotEmpty('Enter the user that the key acts as'),
      description: isNotEmpty('Say what the key is for'),
      ...EXPIRY_CHECKS,
    },
  });
  const { name, userId, description } = form.values;
  return (
    <DialogForm
      action="Create API Key"
      check={() => !form.validate().hasErrors}
      submit={() =>
        api.apiKeys.create({
          name: name.trim(),
          userId: userId.trim(),
          description,
          expiresAt: toExpiresAt(form.values),
        })
      }
      onSuccess={showSecret}
      close={close}
    >
      <TextInput
        label="Name"
        withAsterisk
        maxLength={256}
        data-autofocus
        {...form.getInputProps('name')}
      />
      {!owner && (
        <UserIdInput
          label="User ID"
          description="The key acts as this user, who must hold a role."
          withAsterisk
          {...form.getInputProps('userId')}
        />
      )}
      <Textarea
        label="Description"
        withAsterisk
        maxLength={256}
        {...form.getInputProps('description')}
      />
      <Expiry form={form} />
    </DialogForm>
  );
}

export function EditKeyForm({ apiKey, close }: { apiKey: ApiKey; close: () => void }): ReactNode {
  const form = useForm<Values>({ initialValues: valuesOf(apiKey), validate: EXPIRY_CHECKS });
  const { description, enabled } = form.values;
  const expiryChanged = form.isDirty('date') || form.isDirty('time');
  return (
    <DialogForm
      action="Update API Key"
      check={() => !form.validate().hasErrors}
      submit={() =>
        api.apiKeys.update(apiKey.apiKeyId, {
          description,
          enabled,
          expiresAt: expiryChanged ? toExpiresAt(form.values) : undefined,
        })
      }
      done="The key was updated"
      close={close}
    >
      <Group grow>
        <TextInput label="Name" variant="filled" readOnly value={apiKey.name} />
        <TextInput label="User ID" variant="filled" readOnly value={apiKey.userId} />
      </Group>
      <Textarea
        label="Description"
        maxLength={256}
        data-autofocus
        {...form.getInputProps('description')}
      />
      <Expiry form={form} />
      <Switch
        label="Active"
        description="An inactive key is refused until it is made active again."
        {...form.getInputProps('enabled', { type: 'checkbox' })}
      />
    </DialogForm>
  );
}

function Expiry({ form }: { form: UseFormReturnType<Values> }): ReactNode {
  const dated = form.values.date.trim() !== '';
  const clear = (
    <Button
      size="compact-xs"
      variant="subtle"
      onClick={() => form.setValues({ date: '', time: END_OF_DAY })}
    >
      Clear
    </Button>
  );
  return (
    <Group grow align="flex-start">
      <TextInput
        label="Expiration Date"
        placeholder="YYYY/MM/DD"
        description={!dated && 'Without one, it never expires.'}
        rightSection={dated && clear}
        rightSectionWidth={56}
        {...form.getInputProps('date')}
      />
      <TextInput
        label="Expiration Time (UTC)"
        placeholder={END_OF_DAY}
        disabled={!dated}
        {...form.getInputProps('time')}
      />
    </Group>
  );
}
