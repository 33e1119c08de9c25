/** Lets a translator follow a check. It reads the database, and cannot make a statement hold. */

import type { Statement } from "../../formats/veripb_statements.ts";
import type { Database } from "./database.ts";

export interface VeripbObserver {
  /** `statement` is about to be checked. What this returns is called if it holds. */
  follow(statement: Statement, line: number): (() => void) | undefined;
}

export type Observe = (database: Database) => VeripbObserver;
