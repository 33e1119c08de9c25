/** Names what `late.ts` hides, for `deno install`, for a run by URL, and for `deno compile --include`. */

import "./commands/batch.ts";
import "./commands/break.ts";
import "./commands/draw.ts";
import "./commands/encode.ts";
import "./commands/gen.ts";
import "./commands/info.ts";
import "./commands/prove.ts";
import "./commands/translate.ts";
import "./hints.ts";
import "./supervisor.ts";
import "../lib/check/check.ts";
