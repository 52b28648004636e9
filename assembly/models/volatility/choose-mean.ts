import { FilterInput } from "../filter";
import { ArmaMean } from "./arma-mean";
import { ConstantMean, Mean } from "./mean";

export enum MeanForm {
  Constant,
  Zero,
  Ar1,
  Arma11,
}

/** The settings of every filter of the GARCH family. */
@unmanaged
class GarchSettings {
  mean: f64;
}

export function chosenMean(input: FilterInput): Mean {
  const form = i32(changetype<GarchSettings>(input.settings).mean);
  if (form >= MeanForm.Ar1) return new ArmaMean(input.days, form === MeanForm.Arma11);
  return new ConstantMean(input.days, form === MeanForm.Constant);
}
