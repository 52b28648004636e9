import { Filter, FilterInput } from "../filter";
import { ArmaMean } from "./arma-mean";
import { FittedFilter } from "./fitted-filter";
import { ConstantMean, Mean } from "./mean";
import { Recursion } from "./recursion";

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

/** Fits a recursion together with the mean and the law that the user chose. */
export function garchFilter(input: FilterInput, recursion: Recursion): Filter {
  return new FittedFilter(input, chosenMean(input), recursion);
}

export function meanFormOf(input: FilterInput): MeanForm {
  return i32(changetype<GarchSettings>(input.settings).mean);
}

function chosenMean(input: FilterInput): Mean {
  const form = meanFormOf(input);
  if (form >= MeanForm.Ar1) return new ArmaMean(input.days, form === MeanForm.Arma11);
  return new ConstantMean(input.days, form === MeanForm.Constant);
}
