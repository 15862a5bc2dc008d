import { Text, TextInput } from '@mantine/core';
import { ChevronDown, ChevronUp, Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { ToolButton } from './ToolButton.tsx';

interface Props {
  query: string;
  onQuery: (query: string) => void;
  /** Counted from 1. */
  current: number;
  total: number;
  onStep: (direction: 1 | -1) => void;
}

/** The browser's own search sees only what is on the screen. */
export function FindBox({ query, onQuery, current, total, onStep }: Props): ReactNode {
  return (
    <>
      <TextInput
        type="search"
        size="xs"
        w={124}
        aria-label="Find"
        placeholder="Find"
        leftSection={<Search />}
        value={query}
        onChange={({ target }) => onQuery(target.value)}
        onKeyDown={({ key, shiftKey }) => key === 'Enter' && total > 0 && onStep(shiftKey ? -1 : 1)}
      />
      <Text component="output" aria-label="Matches" size="xs" c="dimmed" px={query ? 6 : 0}>
        {query && (total > 0 ? `${current} of ${total.toLocaleString()}` : 'No match')}
      </Text>
      {total > 1 && (
        <>
          <ToolButton icon={ChevronUp} label="Previous match" onClick={() => onStep(-1)} />
          <ToolButton icon={ChevronDown} label="Next match" onClick={() => onStep(1)} />
        </>
      )}
    </>
  );
}
