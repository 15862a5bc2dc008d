import { Text, TextInput } from '@mantine/core';
import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { ToolButton } from './ToolButton.tsx';

interface Props {
  noun: 'Page' | 'Part';
  /** Counted from 1. */
  value: number;
  count: number;
  onChange: (value: number) => void;
}

export function Pager({ noun, value, count, onChange }: Props): ReactNode {
  const [typed, setTyped] = useState<string>();
  function commit(): void {
    if (typed) onChange(Math.min(Math.max(Number(typed), 1), count));
    setTyped(undefined);
  }
  return (
    <>
      <ToolButton
        icon={ChevronLeft}
        label={`Previous ${noun.toLowerCase()}`}
        disabled={value <= 1}
        onClick={() => onChange(value - 1)}
      />
      <TextInput
        size="xs"
        w={44}
        styles={{ input: { textAlign: 'center', paddingInline: 0 } }}
        inputMode="numeric"
        aria-label={noun}
        value={typed ?? value}
        onChange={({ target }) => setTyped(target.value.replace(/\D/g, ''))}
        onBlur={commit}
        onKeyDown={({ key }) => key === 'Enter' && commit()}
      />
      <Text size="xs" c="dimmed" pl={4}>
        of {count.toLocaleString()}
      </Text>
      <ToolButton
        icon={ChevronRight}
        label={`Next ${noun.toLowerCase()}`}
        disabled={value >= count}
        onClick={() => onChange(value + 1)}
      />
    </>
  );
}
