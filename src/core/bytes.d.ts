declare module "*.bytes" {
  /**
   * A list of values: the 256 bytes, commonest first, and then the rank of each byte of the kernel. A value under 90
   * is one digit. Any other is a digit of 90 or 91, plus twice the next digit. A digit's character has the code 35
   * higher, so all are printable. That gzips to within 2% of the bytes themselves.
   */
  const encoded: string;
  export default encoded;
}
