import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const MAX_COMMAND_MILLISECONDS = 120_000;

/** The released program, the scratch folder in which it runs, and the folder that its recording goes to. */
export class Release {
  /**
   * @param {string} program
   * @param {string} commit
   * @param {string} scratch
   */
  constructor(program, commit, scratch) {
    this.program = program;
    this.commit = commit;
    this.scratch = scratch;
    this.folder = fileURLToPath(new URL(`../${commit}`, import.meta.url));
  }

  /**
   * Runs a command to its end, and returns what it printed.
   * @param {string[]} words
   * @param {Record<string, string>} settings
   */
  run(words, settings = {}) {
    const options = { cwd: this.scratch, env: environmentWith(settings), timeout: MAX_COMMAND_MILLISECONDS };
    const result = spawnSync(this.program, words, options);
    if (result.error) {
      throw result.error;
    }
    return { failed: result.status !== 0, output: `${result.stdout}`, errors: `${result.stderr}` };
  }

  /**
   * @param {string[]} words
   * @param {Record<string, string>} settings
   */
  start(words, settings) {
    return spawn(this.program, words, { cwd: this.scratch, env: environmentWith(settings), stdio: ["ignore", "pipe", "inherit"] });
  }

  /**
   * @param {string} name
   * @param {string} text
   */
  save(name, text) {
    const path = join(this.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }

  /**
   * @param {string} name
   * @param {unknown} value
   */
  saveJson(name, value) {
    this.save(name, `${JSON.stringify(value, null, 2)}\n`);
  }

  /**
   * @param {string} name
   * @param {unknown} value
   */
  saveScratchJson(name, value) {
    writeFileSync(join(this.scratch, name), JSON.stringify(value));
  }

  /**
   * Adds a file that the program wrote to the recording.
   * @param {string} scratchName
   * @param {string} name
   */
  keep(scratchName, name) {
    this.save(name, readFileSync(join(this.scratch, scratchName), "utf8"));
  }
}

/**
 * The developer's own settings are left out, since they may name a real database.
 * @param {Record<string, string>} settings
 */
function environmentWith(settings) {
  return { PATH: process.env.PATH, DOTNET_ROOT: process.env.DOTNET_ROOT, ...settings };
}
