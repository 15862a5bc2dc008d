import { CloseButton, TextInput, type TextInputProps } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { Search } from 'lucide-react';
import { type ReactNode, useState } from 'react';

interface Props extends Omit<TextInputProps, 'value' | 'onChange' | 'label'> {
  label: string;
  value: string;
  /** Called when typing pauses, and on Enter. */
  onChange: (value: string) => void;
}

export function FilterInput({ label, value, onChange, ...props }: Props): ReactNode {
  const [text, setText] = useState(value);
  const [known, setKnown] = useState(value);
  const [sent, setSent] = useState<string>();
  if (value !== known) {
    setKnown(value);
    setSent(undefined);
    // The echo of what was sent must not undo what has been typed since.
    if (value !== sent) setText(value);
  }
  const send = useDebouncedCallback((typed: string) => {
    setSent(typed);
    onChange(typed);
  }, 250);
  function type(typed: string): void {
    setText(typed);
    send(typed);
  }
  return (
    <TextInput
      aria-label={label}
      placeholder={label}
      leftSection={<Search />}
      rightSection={text && <CloseButton size="sm" aria-label="Clear" onClick={() => type('')} />}
      value={text}
      onChange={({ target }) => type(target.value)}
      onKeyDown={({ key }) => key === 'Enter' && send.flush()}
      {...props}
    />
  );
}

/** Whether every word occurs in one of the texts. */
export function holdsWords(words: string, ...texts: string[]): boolean {
  const all = texts.join('\n').toLowerCase();
  return words
    .toLowerCase()
    .split(/\s+/)
    .every((word) => all.includes(word));
}
