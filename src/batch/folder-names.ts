import { sha256 } from "./job.js";

const LONGEST = 50;
const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|(?:com|lpt)[\d¹²³])(\.|$)/i;

/** Gives each instrument a folder name that is safe and distinct on every system. A changed name gains a hash. */
export function folderNamer(): (instrument: string) => string {
  const taken = new Set<string>();
  return (instrument) => {
    const kept = [...instrument.normalize("NFC")].slice(0, LONGEST).join("");
    const safe = kept.replace(/[^\p{L}\p{N}._-]|^[.-]|\.$/gu, "_");
    const isReserved = RESERVED_ON_WINDOWS.test(safe);
    const asItIs = safe === instrument && safe !== "" && !isReserved && !taken.has(safe.toLowerCase());
    // No name that is kept as it is has a tilde.
    const name = asItIs ? safe : `${isReserved ? "_" : ""}${safe}~${sha256(instrument).slice(0, 12)}`;
    taken.add(name.toLowerCase());
    return name;
  };
}
