// In this suite, each filter's file also checks its recovery, its horizons and long rolls.
import.meta.glob(["./*.test.ts", "!./*.slow.test.ts"], { eager: true });
