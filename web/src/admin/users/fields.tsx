import { MultiSelect, type MultiSelectProps, TextInput, type TextInputProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { useRoleNames } from './people.ts';

export function UserIdField(props: TextInputProps): ReactNode {
  return (
    <TextInput
      label="User ID"
      autoComplete="off"
      autoCapitalize="none"
      spellCheck={false}
      {...props}
    />
  );
}

export function EmailField(props: TextInputProps): ReactNode {
  return <TextInput type="email" label="Email" autoComplete="off" {...props} />;
}

export function PhoneField(props: TextInputProps): ReactNode {
  return (
    <TextInput
      type="tel"
      label="Phone"
      description="With the country code, as in +1 555 123 4567"
      autoComplete="off"
      {...props}
    />
  );
}

export function RolesField(props: Omit<MultiSelectProps, 'data'>): ReactNode {
  const { data, error, isPending } = useRoleNames();
  return (
    <MultiSelect
      label="Roles"
      data={data}
      searchable
      hidePickedOptions
      limit={100}
      nothingFoundMessage={isPending ? 'Loading…' : (error?.message ?? 'No other role')}
      {...props}
    />
  );
}

/** As the server takes it: without the marks that people write between the digits. */
export function plainPhone(typed: string): string {
  return typed.replaceAll(/[\s().-]/g, '');
}

export function checkPhone(typed: string): string | null {
  const valid = /^(\+[1-9]\d{6,14})?$/.test(plainPhone(typed));
  return valid ? null : 'Give a + and then 7 to 15 digits';
}

export function checkUserId(typed: string): string | null {
  return /^[\w.+@-]{3,256}$/.test(typed.trim()) ? null : 'Use 3 or more letters, digits or _.+@-';
}
