import { meanSquare, testGarchFilter } from "./checks.js";

testGarchFilter({
  name: "cgarch",
  twin: {
    open({ omega, rho }, shocks) {
      const h = omega + rho * meanSquare(shocks);
      return { h, q: h };
    },
    step({ omega, alpha, beta, rho, phi }, { h, q }, shock) {
      const next = omega + rho * q + phi * (shock ** 2 - h);
      return { h: next + alpha * (shock ** 2 - q) + beta * (h - q), q: next };
    },
  },
  truth: { omega: 0.01, alpha: 0.12, beta: 0.6, rho: 0.99, phi: 0.03 },
  points: [
    [0.01, 0.08, 0.03, 0.7, 0.17],
    [0.4, 0.3, 0.2, 0.05, 0.1],
  ],
});
