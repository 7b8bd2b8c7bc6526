declare module 'lerc' {
  interface Decoded {
    pixels: (Float32Array | Float64Array | Int32Array | Int16Array | Uint16Array | Uint8Array)[];
    /** 0 where a cell has no value. */
    mask?: Uint8Array | null;
  }
  const lerc: { decode(input: ArrayBufferLike, options: { returnPixelInterleavedDims: boolean }): Decoded };
  export default lerc;
}
