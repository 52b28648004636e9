// The factories that the catalogue in src/models/ names.

export { createGedLaw } from "../laws/ged";
export { createNigLaw } from "../laws/nig";
export { createNormalLaw } from "../laws/normal";
export { createSkewedStudentLaw } from "../laws/skewed-student";
export { createStudentLaw } from "../laws/student";
export { createAdaptiveCaviar } from "../models/caviar/adaptive";
export { createCaviar } from "../models/caviar/caviar";
export { createConstant } from "../models/constant";
export { createHar } from "../models/har/har";
export { createNigBootstrap } from "../models/nig/bootstrap";
export { createNigDaily } from "../models/nig/daily";
export { createNigIntraday } from "../models/nig/intraday";
export { createPooled } from "../models/pooled/pooled";
export { createAparch, createTgarch } from "../models/volatility/aparch";
export { createCgarch } from "../models/volatility/cgarch";
export { createEgarch } from "../models/volatility/egarch";
export { createEwma } from "../models/volatility/ewma";
export { createFigarch } from "../models/volatility/figarch";
export { createGarch, createGjr } from "../models/volatility/garch";
export { createRealizedGarch } from "../models/volatility/realized-garch";
export { createDrawnTail } from "../tails/drawn";
export { createEmpiricalTail } from "../tails/empirical";
export { createExtremeTail } from "../tails/extreme";
export { createDailyLawTail, createParametricTail } from "../tails/parametric";
export { createQuantileTail } from "../tails/quantile";
export { createShrunkTail } from "../tails/shrunk";
