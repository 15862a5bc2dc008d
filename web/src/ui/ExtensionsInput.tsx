import { TagsInput, type TagsInputProps } from '@mantine/core';
import type { ReactNode } from 'react';

interface Props extends Omit<TagsInputProps, 'value' | 'onChange'> {
  /** As the API has it, such as `.glb,.png`. */
  value?: string;
  onChange: (value: string) => void;
}

export function ExtensionsInput({ value = '', onChange, ...props }: Props): ReactNode {
  return (
    <TagsInput
      {...props}
      placeholder={value ? undefined : 'Any'}
      splitChars={[',', ' ', ';']}
      value={value.split(/[\s,]+/).filter(Boolean)}
      onChange={(typed) => {
        const extensions = typed.map((each) => each.toLowerCase().replace(/^\*?\.?/, '.'));
        onChange([...new Set(extensions)].join());
      }}
    />
  );
}
