import type { Profile, ProfileRequest } from "../probes/caviar.js";
import { RootedRegression } from "./caviar-indirect.js";
import { LinearRegression } from "./caviar-linear.js";

const INDIRECT = 2;

export function caviarProfileTwin({ losses, form, probability, memories }: ProfileRequest): Profile {
  const regression =
    form === INDIRECT
      ? new RootedRegression(losses, probability)
      : new LinearRegression(losses, 2 + form, probability);
  const values = new Float64Array(memories.length);
  const slopes = new Float64Array(memories.length);
  for (let i = 0; i < memories.length; i++) {
    const decay = -Math.expm1(-memories[i]);
    regression.fill(decay);
    values[i] = regression.solve();
    slopes[i] = (1 - decay) * regression.slopeInDecay(decay);
  }
  return { values, slopes };
}
