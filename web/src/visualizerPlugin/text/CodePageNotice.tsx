import { Group, NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';

const CODE_PAGES = Object.entries({
  'windows-1252': 'Western',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-874': 'Thai',
  macintosh: 'Western, Mac',
  shift_jis: 'Japanese',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
}).map(([value, script]) => ({ value, label: `${script} (${value})` }));

interface Props {
  encoding: string;
  onChange: (codePage: string) => void;
}

/** For a file that does not say which code page it is in. */
export function CodePageNotice({ encoding, onChange }: Props): ReactNode {
  return (
    <Group gap="xs">
      This file is not Unicode. If letters look wrong, choose its code page:
      <NativeSelect
        size="xs"
        aria-label="Code page"
        data={CODE_PAGES}
        value={encoding}
        onChange={({ target }) => onChange(target.value)}
      />
    </Group>
  );
}
