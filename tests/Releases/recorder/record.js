// Records what a release stores, answers and accepts, for the tests that keep later versions compatible with it.
//   pg_virtualenv -t node tests/Releases/recorder/record.js PROGRAM COMMIT
// PROGRAM is the published dispatch executable of COMMIT. The recording goes to tests/Releases/COMMIT.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { recordCommands, recordFiles } from "./commands.js";
import { postgres, sqlite } from "./databases.js";
import { recordFleet } from "./fleet.js";
import { recordMigrations } from "./migrations.js";
import { Release } from "./release.js";
import { recordSettings } from "./settings.js";
import { site } from "./site.js";

const [program, commit] = process.argv.slice(2);
if (!program || !commit || !process.env.PGHOST) {
  console.error("Usage: pg_virtualenv -t node record.js PROGRAM COMMIT");
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "dispatch-recorder-"));
try {
  const release = new Release(resolve(program), commit, scratch);
  release.saveScratchJson("map.json", site());
  recordMigrations(release);
  recordCommands(release);
  recordFiles(release);
  recordSettings(release);
  await recordFleet(release, sqlite(scratch));
  await recordFleet(release, postgres());
} finally {
  rmSync(scratch, { recursive: true });
}
