import { execFileSync } from "node:child_process";
import { join } from "node:path";
import process from "node:process";

/**
 * @typedef {object} Database
 * @property {string} name The folder of its recording.
 * @property {Record<string, string>} settings What makes the service use it.
 * @property {() => string} revision The number of the last commit.
 * @property {() => string} dump Its tables and rows as SQL statements.
 */

const REVISION_QUERY = "SELECT revision FROM head";

// Comments, psql's own commands and session settings depend on PostgreSQL's version, and say nothing about the data.
const DUMP_NOISE = /^(--|\\|SET |SELECT pg_catalog\.set_config|$)/;

/**
 * @param {string} scratch The folder in which the service runs.
 * @returns {Database}
 */
export function sqlite(scratch) {
  const file = join(scratch, "dispatch-data", "dispatch.db");
  return {
    name: "sqlite",
    settings: {},
    revision: () => outputOf("sqlite3", file, REVISION_QUERY),
    dump: () => outputOf("sqlite3", file, ".dump").replaceAll("\r\n", "\n"),
  };
}

/**
 * Makes a database on the throw-away server that pg_virtualenv names in the environment.
 * @returns {Database}
 */
export function postgres() {
  const { PGHOST, PGPORT, PGUSER, PGPASSWORD } = process.env;
  const name = "dispatch_recording";
  outputOf("createdb", name);
  return {
    name: "postgres",
    settings: { ConnectionStrings__Dispatch: `Host=${PGHOST};Port=${PGPORT};Username=${PGUSER};Password=${PGPASSWORD};Database=${name}` },
    revision: () => outputOf("psql", "--tuples-only", "--command", REVISION_QUERY, name),
    dump: () => {
      const lines = outputOf("pg_dump", "--inserts", "--no-owner", "--no-privileges", name).split("\n");
      return `${lines.filter((line) => !DUMP_NOISE.test(line)).join("\n")}\n`;
    },
  };
}

/**
 * @param {string} program
 * @param {string[]} words
 */
function outputOf(program, ...words) {
  return execFileSync(program, words, { encoding: "utf8" });
}
