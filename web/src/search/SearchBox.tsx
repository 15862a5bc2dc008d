import { Box, Combobox, Group, Kbd, Text, TextInput, useCombobox } from '@mantine/core';
import { useDebouncedValue, useHotkeys } from '@mantine/hooks';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Search } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/session.ts';
import { addressOf, fromResults } from '../browse/items.ts';
import { Thumbnail } from '../browse/Thumbnail.tsx';

const SUGGESTIONS = 6;

/** Suggests the best hits while the user types. Enter leads to all of them. */
export function SearchBox(): ReactNode {
  const navigate = useNavigate();
  const input = useRef<HTMLInputElement>(null);
  const combobox = useCombobox({ onDropdownClose: () => combobox.resetSelectedOption() });
  const [text, setText] = useState('');
  const [query] = useDebouncedValue(text.trim(), 150);
  const { data } = useQuery({
    queryKey: ['suggestions', query],
    queryFn: () => api.search.query({ query, size: SUGGESTIONS, trackTotalHits: SUGGESTIONS }),
    select: fromResults,
    enabled: query !== '',
    placeholderData: query ? keepPreviousData : undefined,
  });
  const focus = (): void => input.current?.focus();
  useHotkeys([
    ['/', focus],
    ['shift+/', focus],
  ]);
  useHotkeys([['mod+K', focus]], []);

  const everything = `/search?${String(new URLSearchParams({ q: text.trim() }))}`;
  function go(address: string): void {
    setText('');
    input.current?.blur();
    void navigate(address);
  }
  return (
    <Combobox
      store={combobox}
      onOptionSubmit={go}
      position="bottom-start"
      width="min(26rem, 94vw)"
      shadow="md"
      keepMounted={false}
    >
      <Combobox.Target withExpandedAttribute>
        <TextInput
          ref={input}
          aria-label="Quick search"
          aria-keyshortcuts="/ Control+K Meta+K"
          placeholder="Search"
          leftSection={<Search />}
          rightSection={
            !text && (
              <Kbd size="xs" aria-hidden>
                /
              </Kbd>
            )
          }
          rightSectionPointerEvents="none"
          value={text}
          onChange={({ target }) => {
            setText(target.value);
            combobox.resetSelectedOption();
            if (target.value.trim()) combobox.openDropdown();
            else combobox.closeDropdown();
          }}
          onBlur={() => combobox.closeDropdown()}
          onKeyDown={({ key, nativeEvent }) => {
            if (
              key === 'Enter' &&
              !nativeEvent.isComposing &&
              combobox.getSelectedOptionIndex() < 0
            )
              go(everything);
          }}
        />
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Options aria-label="Suggestions">
          {data?.items.map((item) => (
            <Combobox.Option key={addressOf(item)} value={addressOf(item)}>
              <Group gap="sm" wrap="nowrap">
                <Thumbnail item={item} small />
                <Box miw={0}>
                  <Text size="sm" fw={500} truncate>
                    {item.name}
                  </Text>
                  <Text size="xs" opacity={0.85} truncate>
                    {item.databaseId} · {item.detail}
                  </Text>
                </Box>
              </Group>
            </Combobox.Option>
          ))}
          <Combobox.Option value={everything}>
            {data?.items.length === 0 ? 'Nothing matches. Search with filters' : 'Show all results'}
          </Combobox.Option>
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
