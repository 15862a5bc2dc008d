import { Select } from '@mantine/core';
import { ArrowUpDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAddressState } from '../ui/address-state.ts';
import { type Order, orderOf, ORDERS } from './orders.ts';

export function OrderSelect({ offered }: { offered: Order[] }): ReactNode {
  const [params, change] = useAddressState();
  return (
    <Select
      aria-label="Order"
      w="12.5rem"
      leftSection={<ArrowUpDown />}
      allowDeselect={false}
      data={offered.map((value) => ({ value, label: ORDERS[value].label }))}
      value={orderOf(params, offered)}
      onChange={(order) => change({ sort: order !== offered[0] && order, page: null })}
    />
  );
}
