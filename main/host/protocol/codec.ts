import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';
import { ARRAY_TYPES, arrayFromBytes, arrayTypeOf, bytesOf, type ArrayType, type NumberArray } from './typed-arrays.ts';

const extensionCodec = new ExtensionCodec();
for (const [code, type] of (Object.keys(ARRAY_TYPES) as ArrayType[]).entries()) {
  extensionCodec.register({
    type: code,
    encode: (value) => (arrayTypeOf(value) === type ? bytesOf(value as NumberArray) : null),
    decode: (bytes) => arrayFromBytes(type, bytes),
  });
}

/** Messages travel as bytes on every transport. That also copies them out of shared memory, which IPC refuses. */
export function encodeMessage(message: unknown): Uint8Array<ArrayBuffer> {
  return encode(message, { extensionCodec, ignoreUndefined: true }).slice();
}

export function decodeMessage(bytes: Uint8Array): unknown {
  return decode(bytes, { extensionCodec });
}
