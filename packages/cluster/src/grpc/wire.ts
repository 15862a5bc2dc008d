import { Metadata, type ServiceError, status, type StatusObject } from '@grpc/grpc-js';
import type { Codec, ServiceDefinition } from '@vams/contracts';
import { type ErrorKind, VamsError } from '@vams/platform';

/** Carries a failure whole. It is binary, since gRPC's own message is not safe for all text. */
const ERROR_TRAILER = 'vams-error-bin';
/** Keeps the trailer below HTTP/2's limit on headers. */
const MAX_MESSAGE_LENGTH = 6000;

const STATUS: Record<ErrorKind, status> = {
  invalid: status.INVALID_ARGUMENT,
  unauthenticated: status.UNAUTHENTICATED,
  forbidden: status.PERMISSION_DENIED,
  notFound: status.NOT_FOUND,
  conflict: status.FAILED_PRECONDITION,
  gone: status.NOT_FOUND,
  lengthRequired: status.INVALID_ARGUMENT,
  tooLarge: status.INVALID_ARGUMENT,
  unsatisfiableRange: status.OUT_OF_RANGE,
  throttled: status.RESOURCE_EXHAUSTED,
  internal: status.INTERNAL,
  unavailable: status.UNAVAILABLE,
  storageFull: status.RESOURCE_EXHAUSTED,
};

/** Services as grpc-js describes them, so that no .proto file is read at run time. */
export function toPackageDefinition(services: ServiceDefinition[]): Record<string, object> {
  return Object.fromEntries(services.map((service) => [service.fullName, toMethods(service)]));
}

function toMethods({ fullName, methods }: ServiceDefinition): object {
  const entries = Object.entries(methods).map(([key, { name, requestType, responseType }]) => [
    key,
    {
      path: `/${fullName}/${name}`,
      requestStream: false,
      responseStream: false,
      requestSerialize: serializer(requestType),
      requestDeserialize: (bytes: Buffer) => requestType.decode(bytes),
      responseSerialize: serializer(responseType),
      responseDeserialize: (bytes: Buffer) => responseType.decode(bytes),
    },
  ]);
  return Object.fromEntries(entries) as object;
}

function serializer(codec: Codec<unknown>): (message: unknown) => Buffer {
  return (message) => {
    const { buffer, byteOffset, byteLength } = codec.encode(message).finish();
    return Buffer.from(buffer, byteOffset, byteLength);
  };
}

/** `vams.files.v1.FileService` gives `vams.files.v1` and `FileService`. */
export function splitName({ fullName }: ServiceDefinition): [string, string] {
  const dot = fullName.lastIndexOf('.');
  return [fullName.slice(0, dot), fullName.slice(dot + 1)];
}

export function toStatus({ kind, code, message, retryAfterSeconds }: VamsError): StatusObject {
  const metadata = new Metadata();
  const failure = { kind, code, message: message.slice(0, MAX_MESSAGE_LENGTH), retryAfterSeconds };
  metadata.set(ERROR_TRAILER, Buffer.from(JSON.stringify(failure)));
  return { code: STATUS[kind], details: code, metadata };
}

/** Nothing for a failure of the transport, which no service had a say in. */
export function fromStatus(error: Partial<ServiceError>): VamsError | undefined {
  const [trailer] = error.metadata?.get(ERROR_TRAILER) ?? [];
  if (!trailer) return undefined;
  const { kind, code, message, ...options } = JSON.parse(trailer.toString()) as VamsError;
  return new VamsError(kind, code, message, options);
}
