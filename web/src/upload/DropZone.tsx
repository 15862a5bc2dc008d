import { Button, Group, Stack, Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { Upload } from 'lucide-react';
import { type DragEvent, type ReactNode, useState } from 'react';
import classes from './DropZone.module.css';
import { chooseFiles, type PickedFile, readDropped } from './pick.ts';

interface Props {
  /** `target` is the element that they were dropped on. */
  onFiles: (files: PickedFile[], target: Element) => void;
  /** Shown while files are held over it. */
  label?: string;
  disabled?: boolean;
  className?: string;
  children: ReactNode;
}

/** Lets files and folders be dropped on its children. */
export function DropZone({ onFiles, label, disabled, className = '', children }: Props): ReactNode {
  const [over, setOver] = useState(false);

  /** A zone inside this one has the first claim. */
  function claim(event: DragEvent): boolean {
    const ours = !disabled && !event.defaultPrevented && event.dataTransfer.types.includes('Files');
    if (ours) event.preventDefault();
    return ours;
  }

  async function drop({ dataTransfer, target }: DragEvent): Promise<void> {
    try {
      const files = await readDropped(dataTransfer);
      if (files.length > 0) onFiles(files, target as Element);
      else notifications.show({ message: 'There are no files in what you dropped' });
    } catch (error) {
      notifications.show({ message: (error as Error).message, color: 'red' });
    }
  }

  return (
    <div
      className={`${classes.zone} ${className}`}
      data-over={over || undefined}
      onDragOver={(event) => setOver(claim(event))}
      onDragLeave={({ currentTarget, relatedTarget }) => {
        if (!currentTarget.contains(relatedTarget as Node | null)) setOver(false);
      }}
      onDrop={(event) => {
        setOver(false);
        if (claim(event)) void drop(event);
      }}
    >
      {children}
      {over && (
        <div className={classes.veil}>
          {label && <span className={classes.label}>{label}</span>}
        </div>
      )}
    </div>
  );
}

export function ChooseFiles({ onFiles }: { onFiles: (files: PickedFile[]) => void }): ReactNode {
  async function choose(folder: boolean): Promise<void> {
    const files = await chooseFiles({ folder });
    if (files.length > 0) onFiles(files);
  }
  return (
    <DropZone onFiles={(files) => onFiles(files)} className={classes.box}>
      <Stack align="center" gap="xs">
        <Upload />
        <Text size="sm" c="dimmed">
          Drop files or folders here
        </Text>
        <Group gap="xs" justify="center">
          <Button variant="default" size="xs" onClick={() => void choose(false)}>
            Choose files
          </Button>
          <Button variant="default" size="xs" onClick={() => void choose(true)}>
            Choose a folder
          </Button>
        </Group>
      </Stack>
    </DropZone>
  );
}
