/** The address of a copy of a package's folder. */
declare module 'folder:*' {
  const url: string;
  export default url;
}

declare module '@openpgp/unbzip2-stream' {
  export default function unbzip2(input: ReadableStream<Uint8Array>): ReadableStream<Uint8Array>;
}
