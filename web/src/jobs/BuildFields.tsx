import { Checkbox, NativeSelect, SimpleGrid, TextInput } from '@mantine/core';
import type { GetInputPropsReturnType } from '@mantine/form';
import type { BuildOptions } from '@vams/sdk';
import type { ReactNode } from 'react';
import { MoreOptions } from './JobForm.tsx';

export interface BuildValues extends BuildOptions {
  assetCreateName: string;
}

export const BUILD_DEFAULTS: BuildOptions = {
  allowMissing: false,
  onlyPrimaryFiles: false,
  meshUnit: 'm',
  upAxis: 'y',
};

const UNITS = [
  { value: 'm', label: 'Metres' },
  { value: 'cm', label: 'Centimetres' },
  { value: 'mm', label: 'Millimetres' },
  { value: 'in', label: 'Inches' },
  { value: 'ft', label: 'Feet' },
];

const AXES = [
  { value: 'y', label: 'Y, as in glTF' },
  { value: 'z', label: 'Z, as in most CAD' },
];

interface Props {
  form: {
    getInputProps(name: keyof BuildValues, options?: { type: 'checkbox' }): GetInputPropsReturnType;
  };
  /** Further options. */
  children?: ReactNode;
}

/** What every job that builds a model asks for. */
export function BuildFields({ form, children }: Props): ReactNode {
  return (
    <>
      <TextInput
        label="Name of the new asset"
        maxLength={256}
        {...form.getInputProps('assetCreateName')}
      />
      <Checkbox
        label="Allow missing parts"
        description="A part without readable geometry is a warning, not an error"
        {...form.getInputProps('allowMissing', { type: 'checkbox' })}
      />
      <MoreOptions>
        <SimpleGrid cols={2}>
          <NativeSelect
            label="Unit of OBJ, STL and PLY"
            data={UNITS}
            {...form.getInputProps('meshUnit')}
          />
          <NativeSelect
            label="Up axis of the parts"
            data={AXES}
            {...form.getInputProps('upAxis')}
          />
        </SimpleGrid>
        {children}
        <Checkbox
          label="Use only files that have a primary type"
          {...form.getInputProps('onlyPrimaryFiles', { type: 'checkbox' })}
        />
      </MoreOptions>
    </>
  );
}
