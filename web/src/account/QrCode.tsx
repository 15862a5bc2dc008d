import { Box } from '@mantine/core';
import type { ReactNode } from 'react';
import { encode } from 'uqr';

/** Dark on light in either theme, since not every camera reads it the other way. */
export function QrCode({ text }: { text: string }): ReactNode {
  const { data, size } = encode(text, { border: 4, ecc: 'M' });
  const squares = data.flatMap((row, y) =>
    row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : '')),
  );
  return (
    <Box
      component="svg"
      role="img"
      aria-label="QR code"
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
      w={212}
      mx="auto"
      bg="white"
      bdrs="md"
    >
      <path d={squares.join('')} fill="black" />
    </Box>
  );
}
