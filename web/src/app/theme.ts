import { createTheme, type CSSVariablesResolver, type MantineColorsTuple } from '@mantine/core';

const shades = (colors: string): MantineColorsTuple => colors.split(' ') as never;

export const theme = createTheme({
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  fontSizes: { xs: '0.75rem', sm: '0.8438rem', md: '0.9063rem', lg: '1.0625rem', xl: '1.25rem' },
  headings: {
    fontWeight: '600',
    sizes: {
      h1: { fontSize: '1.375rem', lineHeight: '1.3' },
      h2: { fontSize: '1.0625rem', lineHeight: '1.4' },
      h3: { fontSize: '0.9063rem', lineHeight: '1.4' },
    },
  },
  // Shade 7 of each has enough contrast with white, as text and as a background.
  primaryShade: 7,
  colors: {
    blue: shades('#eef4fd #dce9fa #b8d2f5 #94bcf1 #7fb2f0 #5593e0 #3a7bd0 #2765b8 #20559c #1a457e'),
    green: shades(
      '#ebf8f0 #d5f0e0 #aae0c0 #80d0a2 #5cc189 #37a869 #249156 #19763f #146234 #104e2a',
    ),
    yellow: shades(
      '#fdf6e6 #faeac4 #f5d78f #f0c660 #e8b23a #cf951a #b07a0c #8a5d04 #724c03 #5b3d02',
    ),
    red: shades('#fdf0ef #fbdedc #f7bcb8 #f49f99 #f08a83 #e3635b #d4463e #bb2f28 #9d2620 #7f1e1a'),
    gray: shades('#f7f8fa #f0f2f5 #e5e8ed #dce0e6 #c8ced7 #a3acb9 #707a89 #535c6a #39414d #1e242d'),
    dark: shades('#dde1e7 #bcc3cd #9ba4b1 #6f7987 #363d48 #2a303a #20252d #181c22 #13161b #0d0f13'),
  },
  defaultRadius: 'md',
  radius: { xs: '0.125rem', sm: '0.25rem', md: '0.375rem', lg: '0.625rem', xl: '1rem' },
  cursorType: 'pointer',
  respectReducedMotion: true,
  components: {
    ActionIcon: { defaultProps: { variant: 'subtle', color: 'gray' } },
    Anchor: { defaultProps: { size: 'sm' } },
    Badge: { defaultProps: { variant: 'light', radius: 'sm', tt: 'none', fw: 500 } },
    CloseButton: { defaultProps: { 'aria-label': 'Close' } },
    InputWrapper: {
      defaultProps: { inputWrapperOrder: ['label', 'input', 'description', 'error'] },
    },
    Loader: { defaultProps: { size: 'sm' } },
    Menu: { defaultProps: { shadow: 'md', position: 'bottom-end' } },
    Modal: {
      defaultProps: {
        centered: true,
        padding: 'lg',
        radius: 'lg',
        overlayProps: { backgroundOpacity: 0.45 },
      },
      styles: {
        title: {
          fontWeight: 600,
          fontSize: 'var(--mantine-font-size-lg)',
          overflowWrap: 'anywhere',
        },
      },
    },
    MultiSelect: { defaultProps: { comboboxProps: { shadow: 'md' } } },
    Paper: { defaultProps: { radius: 'lg' } },
    Select: { defaultProps: { comboboxProps: { shadow: 'md' }, checkIconPosition: 'right' } },
    Table: { defaultProps: { verticalSpacing: 8, horizontalSpacing: 'sm' } },
    Tooltip: { defaultProps: { openDelay: 400, fz: 'xs' } },
  },
});

export const colorVariables: CSSVariablesResolver = ({ colors: { gray, dark, red } }) => ({
  variables: {},
  light: {
    '--mantine-color-text': gray[9],
    '--mantine-color-dimmed': gray[7],
    '--mantine-color-placeholder': gray[6],
    '--mantine-color-error': red[7],
    '--mantine-color-default-border': gray[3],
    '--vams-surface': gray[0],
    '--vams-hover': gray[1],
    '--vams-stage': gray[0],
  },
  dark: {
    '--mantine-color-dimmed': dark[2],
    '--mantine-color-placeholder': dark[2],
    '--mantine-color-error': red[4],
    '--mantine-color-gray-light': dark[5],
    '--mantine-color-gray-light-hover': dark[5],
    '--vams-surface': dark[8],
    '--vams-hover': dark[6],
    // Light enough for black and dark grey parts to show against it.
    '--vams-stage': '#59616e',
  },
});
