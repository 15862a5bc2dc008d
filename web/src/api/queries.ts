import { notifications } from '@mantine/notifications';
import {
  notifyManager,
  QueryClient,
  useMutation,
  type UseMutationResult,
} from '@tanstack/react-query';
import { VamsApiError } from '@vams/sdk';

// Answers that come together, as the rights for a table's rows do, are drawn together. With a draw
// for each, React would take the fiftieth for an endless loop.
const due: (() => void)[] = [];
notifyManager.setScheduler((notify) => {
  if (due.push(notify) === 1) setTimeout(() => due.splice(0).forEach((each) => each()));
});

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      staleTime: 5000,
      // The server may be on this very machine, so being offline is no reason not to ask.
      networkMode: 'always',
      refetchOnReconnect: true,
      retry: (failures, error) =>
        failures < 1 && !(error instanceof VamsApiError && error.status < 500),
    },
    mutations: { networkMode: 'always' },
  },
});

interface ChangeOptions<Result> {
  /** What to tell the user afterwards. */
  done?: string;
  onSuccess?: (result: Result) => void;
  /** The caller shows the error, as a form does. Otherwise a notification does. */
  showsError?: boolean;
}

/** A change on the server. Whatever is on the screen is read again after it, so none is stale. */
export function useChange<Input = void, Result = unknown>(
  change: (input: Input) => Promise<Result>,
  { done, onSuccess, showsError }: ChangeOptions<Result> = {},
): UseMutationResult<Result, Error, Input> {
  return useMutation({
    mutationFn: change,
    onSuccess(result) {
      if (done) notifications.show({ message: done, color: 'green' });
      onSuccess?.(result);
    },
    onError({ message }) {
      if (!showsError) notifications.show({ message, color: 'red', autoClose: 10_000 });
    },
    onSettled: () => void queryClient.invalidateQueries(),
  });
}
