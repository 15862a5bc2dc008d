import { Autocomplete, type AutocompleteProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { useUserIds } from './queries.ts';

export function UserIdInput(props: AutocompleteProps): ReactNode {
  return <Autocomplete data={useUserIds()} limit={8} openOnFocus={false} {...props} />;
}
