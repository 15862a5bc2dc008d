import { Group, type GroupProps, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import logo from './logo.svg';

export function Brand(props: GroupProps): ReactNode {
  return (
    <Group gap={8} {...props}>
      <img src={logo} alt="" width={24} height={24} />
      <Text fw={650} size="lg" lts="0.02em">
        VAMS
      </Text>
    </Group>
  );
}
