/** Whether `npm run test:slow` is running. */
export const IS_SLOW = import.meta.env.MODE === "slow";
