/** @import {Release} from "./release.js" */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { basename } from "node:path";

// A model snapshot has no timestamp in its name. It is left out, because each new migration rewrites it.
const MIGRATION_PATH = /\/Migrations\/\w+\/\d{14}_/;

/**
 * Records the SHA-256 hash of each migration file, by its name.
 * @param {Release} release
 */
export function recordMigrations(release) {
  const paths = git("ls-tree", "-r", "--full-tree", "--name-only", release.commit).toString().split("\n");

  /** @type {Record<string, string>} */
  const hashes = {};
  for (const path of paths.filter((path) => MIGRATION_PATH.test(path))) {
    const content = git("show", `${release.commit}:${path}`);
    hashes[basename(path)] = createHash("sha256").update(content).digest("hex");
  }
  release.saveJson("migrations.json", hashes);
}

/** @param {string[]} words */
function git(...words) {
  return execFileSync("git", words);
}
