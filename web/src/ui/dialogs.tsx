import { Button, Group, type ModalProps, Stack, Text } from '@mantine/core';
import { modals } from '@mantine/modals';
import type { ReactNode } from 'react';
import { useChange } from '../api/queries.ts';
import { Refusal } from './Problem.tsx';

export function openDialog(
  title: string,
  content: (close: () => void) => ReactNode,
  size?: ModalProps['size'],
): void {
  // `randomUUID` is not offered over plain HTTP.
  const modalId = `dialog-${Math.random().toString(36).slice(2)}`;
  modals.open({
    modalId,
    title,
    size,
    closeOnClickOutside: false,
    children: content(() => modals.close(modalId)),
  });
}

interface DialogFormProps<Result> {
  /** The words on the button. */
  action: string;
  danger?: boolean;
  /** Says whether the fields may be sent, as `() => !form.validate().hasErrors` does. */
  check?: () => boolean;
  submit: () => Promise<Result>;
  done?: string;
  onSuccess?: (result: Result) => void;
  close: () => void;
  children: ReactNode;
}

/** Stays open, and says why, if the server refuses. */
export function DialogForm<Result>(props: DialogFormProps<Result>): ReactNode {
  const { action, danger, check, submit, done, onSuccess, close, children } = props;
  const change = useChange(submit, {
    done,
    showsError: true,
    onSuccess(result) {
      close();
      onSuccess?.(result);
    },
  });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (change.isPending) return;
        if (check?.() ?? true) change.mutate();
        else focusFault(event.currentTarget);
      }}
    >
      <Stack>
        {children}
        <Refusal error={change.error} />
        <Group justify="flex-end" gap="xs" mt="xs">
          <Button variant="default" onClick={close}>
            Cancel
          </Button>
          <Button type="submit" color={danger ? 'red' : undefined} loading={change.isPending}>
            {action}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}

/** Once the faults are drawn, since the first may be out of sight in a long form. */
function focusFault(form: HTMLFormElement): void {
  setTimeout(() => form.querySelector<HTMLElement>('[aria-invalid=true]')?.focus());
}

/** Asks before a change, saying in `text` what follows from it. */
export function confirmChange<Result>({
  title,
  text,
  ...form
}: { title: string; text: ReactNode } & Omit<DialogFormProps<Result>, 'close' | 'children'>): void {
  openDialog(title, (close) => (
    <DialogForm {...form} close={close}>
      <Text component="div" size="sm">
        {text}
      </Text>
    </DialogForm>
  ));
}
