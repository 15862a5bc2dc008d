import { useNavigate, useSearchParams } from 'react-router';

/** What is empty leaves the address. A list repeats its key. */
export type AddressChanges = Record<string, string | string[] | null | undefined | false>;

/** A page's state in the query of its address, where it can be shared and gone back to. */
export function useAddressState(): [
  URLSearchParams,
  (changes: AddressChanges, options?: { replace?: boolean }) => void,
] {
  const [params] = useSearchParams();
  const navigate = useNavigate();
  return [
    params,
    (changes, options) => {
      // The router's copy lags behind a change that has not been drawn yet.
      const next = new URLSearchParams(location.search);
      for (const [key, values] of Object.entries(changes)) {
        next.delete(key);
        for (const value of [values].flat()) if (value) next.append(key, value);
      }
      void navigate({ search: String(next) }, options);
    },
  ];
}
