import { Button, Group, Select, TextInput, type TextInputProps } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { Search } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { AddressChanges } from '../../ui/address-state.ts';
import {
  CUSTOM_RANGE,
  DAY,
  DEFAULT_RANGE,
  isoOf,
  RANGES,
  STREAM_LABELS,
  toLocal,
  toMoment,
  type View,
} from './view.ts';

const STREAMS = Object.entries(STREAM_LABELS).map(([value, label]) => ({ value, label }));
const OUTCOMES = [
  { value: 'true', label: 'Granted' },
  { value: 'false', label: 'Refused' },
];
const TIMES = [
  ...RANGES.map(({ value, label }) => ({ value, label })),
  { value: CUSTOM_RANGE, label: 'Between…' },
];
const NO_FILTERS = { q: null, stream: null, user: null, type: null, granted: null };

interface Props {
  view: View;
  change: (changes: AddressChanges, options?: { replace?: boolean }) => void;
}

export function Filters({ view: { range, filter }, change }: Props): ReactNode {
  const typed = (name: 'q' | 'user' | 'type'): Pick<TypedProps, 'value' | 'onSettled'> => ({
    value: filter[name] ?? '',
    onSettled: (text) => change({ [name]: text }, { replace: true }),
  });
  const moment = (name: 'from' | 'to'): Pick<TypedProps, 'value' | 'onSettled'> => ({
    value: filter[name] ? toLocal(filter[name]) : '',
    onSettled: (text) => toMoment(text) && change({ [name]: toMoment(text) }, { replace: true }),
  });

  function pickRange(value: string | null): void {
    if (value !== CUSTOM_RANGE) {
      return change({ range: value !== DEFAULT_RANGE && value, from: null, to: null });
    }
    const now = Math.ceil(Date.now() / 1000) * 1000;
    change({ range: null, from: filter.from ?? isoOf(now - DAY), to: filter.to ?? isoOf(now) });
  }

  const isFiltered = Object.keys(NO_FILTERS).some((name) => filter[name as 'q'] !== undefined);
  return (
    <Group gap="xs" role="search">
      <Typed
        aria-label="Search events"
        placeholder="Search"
        leftSection={<Search />}
        maxLength={1024}
        flex="1 1 12rem"
        {...typed('q')}
      />
      <Select
        aria-label="Stream"
        placeholder="All streams"
        data={STREAMS}
        value={filter.stream || null}
        onChange={(stream) => change({ stream })}
        clearable
        maxDropdownHeight={340}
        w={190}
      />
      <Typed aria-label="User" placeholder="User" maxLength={256} w={130} {...typed('user')} />
      <Typed aria-label="Type" placeholder="Type" maxLength={256} w={150} {...typed('type')} />
      <Select
        aria-label="Outcome"
        placeholder="Any outcome"
        data={OUTCOMES}
        value={filter.granted === undefined ? null : String(filter.granted)}
        onChange={(granted) => change({ granted })}
        clearable
        w={140}
      />
      <Select
        aria-label="Time"
        data={TIMES}
        value={range}
        onChange={pickRange}
        allowDeselect={false}
        maxDropdownHeight={340}
        w={145}
      />
      {range === CUSTOM_RANGE && (
        <Group gap="xs">
          <Typed aria-label="From" type="datetime-local" step={1} {...moment('from')} />
          and
          <Typed aria-label="To" type="datetime-local" step={1} {...moment('to')} />
        </Group>
      )}
      {isFiltered && (
        <Button variant="subtle" px="xs" onClick={() => change(NO_FILTERS)}>
          Clear
        </Button>
      )}
    </Group>
  );
}

interface TypedProps extends TextInputProps {
  value: string;
  onSettled: (text: string) => unknown;
}

/** Reports its text once the typing pauses. It follows a change that comes from elsewhere. */
function Typed({ value, onSettled, ...props }: TypedProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const [known, setKnown] = useState(value);
  const settle = useDebouncedCallback(onSettled, 300);
  if (known !== value) {
    setKnown(value);
    if (draft?.trim() !== value && !settle.isPending()) setDraft(undefined);
  }
  return (
    <TextInput
      {...props}
      value={draft ?? value}
      onChange={({ target }) => {
        setDraft(target.value);
        settle(target.value);
      }}
      onBlur={() => settle.flush()}
    />
  );
}
