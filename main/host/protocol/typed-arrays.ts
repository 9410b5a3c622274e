/** The arrays that meshes, fields and files are made of. Their order is part of the wire format. */
export const ARRAY_TYPES = { f64: Float64Array, f32: Float32Array, i32: Int32Array, u8: Uint8Array } as const;
export type ArrayType = keyof typeof ARRAY_TYPES;
export type NumberArray = Float64Array | Float32Array | Int32Array | Uint8Array;

export function arrayTypeOf(value: unknown): ArrayType | undefined {
  if (!ArrayBuffer.isView(value)) return undefined;
  return (Object.keys(ARRAY_TYPES) as ArrayType[]).find((type) => value instanceof ARRAY_TYPES[type]);
}

export function bytesOf(array: NumberArray): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}

/** Copies the bytes, since they may not be aligned for the wider type. */
export function arrayFromBytes(type: ArrayType, bytes: Uint8Array): NumberArray {
  return new ARRAY_TYPES[type](new Uint8Array(bytes).buffer);
}
