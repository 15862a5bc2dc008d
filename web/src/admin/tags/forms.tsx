import { Checkbox, Select, TextInput } from '@mantine/core';
import { isNotEmpty, useForm } from '@mantine/form';
import type { Tag, TagType } from '@vams/sdk';
import type { ReactNode } from 'react';
import { useTagTypes } from '../../api/catalogue.ts';
import { api } from '../../api/session.ts';
import { DialogForm, openDialog } from '../../ui/dialogs.tsx';
import { lengthRule, nameRule } from '../../ui/rules.ts';

const FIXED = 'It cannot be changed later.';

export function openTagForm(tag?: Tag): void {
  openDialog(tag ? `Edit ${tag.tagName}` : 'New tag', (close) => (
    <TagForm tag={tag} close={close} />
  ));
}

export function openTypeForm(type?: TagType): void {
  openDialog(type ? `Edit ${type.tagTypeName}` : 'New tag type', (close) => (
    <TypeForm type={type} close={close} />
  ));
}

function TagForm({ tag, close }: { tag?: Tag; close: () => void }): ReactNode {
  const types = useTagTypes().data?.map(({ tagTypeName }) => tagTypeName) ?? [];
  const form = useForm({
    initialValues: tag ?? {
      tagName: '',
      description: '',
      tagTypeName: types.length === 1 ? types[0]! : '',
    },
    validate: {
      tagName: nameRule,
      description: lengthRule(1, 256),
      tagTypeName: isNotEmpty('Choose a type'),
    },
  });
  const { values } = form;
  return (
    <DialogForm
      action={tag ? 'Save' : 'Create'}
      check={() => !form.validate().hasErrors}
      submit={() =>
        tag
          ? api.tags.update(values)
          : api.tags.create({ ...values, tagName: values.tagName.trim() })
      }
      close={close}
    >
      {!tag && (
        <TextInput
          label="Name"
          description={FIXED}
          placeholder="released"
          data-autofocus
          {...form.getInputProps('tagName')}
        />
      )}
      <TextInput label="Description" data-autofocus {...form.getInputProps('description')} />
      <Select
        label="Type"
        searchable
        allowDeselect={false}
        data={types}
        {...form.getInputProps('tagTypeName')}
      />
    </DialogForm>
  );
}

function TypeForm({ type, close }: { type?: TagType; close: () => void }): ReactNode {
  const form = useForm({
    initialValues: {
      tagTypeName: type?.tagTypeName ?? '',
      description: type?.description ?? '',
      required: type?.required === 'True',
    },
    validate: { tagTypeName: nameRule, description: lengthRule(1, 256) },
  });
  const { values } = form;
  return (
    <DialogForm
      action={type ? 'Save' : 'Create'}
      check={() => !form.validate().hasErrors}
      submit={() =>
        type
          ? api.tagTypes.update(values)
          : api.tagTypes.create({ ...values, tagTypeName: values.tagTypeName.trim() })
      }
      close={close}
    >
      {!type && (
        <TextInput
          label="Name"
          description={FIXED}
          placeholder="Status"
          data-autofocus
          {...form.getInputProps('tagTypeName')}
        />
      )}
      <TextInput label="Description" data-autofocus {...form.getInputProps('description')} />
      <Checkbox
        label="Required"
        description="An asset needs a tag of this type when it is created, or its tags are changed."
        {...form.getInputProps('required', { type: 'checkbox' })}
      />
    </DialogForm>
  );
}
