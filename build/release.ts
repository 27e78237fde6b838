// Commits the built package to a branch and a tag of its own: Unity's package manager builds nothing when it installs.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ensureDist } from "./ensure-dist.ts";
import { inRoot, root } from "./paths.ts";
import { expectedError } from "./tools.ts";

export const RELEASE_BRANCH = "upm";

function git(args: string[], options: { cwd?: string; env?: object; input?: string } = {}): string {
  const { cwd = root, env, input } = options;
  try {
    return execFileSync("git", args, {
      cwd,
      env: { ...process.env, ...env },
      input,
      encoding: "utf8",
      stdio: "pipe",
    }).trim();
  } catch (error) {
    throw expectedError(`git ${args[0]} failed: ${(error as { stderr?: string }).stderr || error}`);
  }
}

const commitAt = (ref: string): string => git(["for-each-ref", "--format=%(objectname)", ref]);

/** Through an index of its own, so that the checkout is left as it is. */
function writeTree(folder: string): string {
  const scratch = mkdtempSync(join(tmpdir(), "sage-release-"));
  const env = {
    GIT_DIR: git(["rev-parse", "--absolute-git-dir"]),
    GIT_WORK_TREE: folder,
    GIT_INDEX_FILE: join(scratch, "index"),
  };
  try {
    // Forced, because many a global ignore file lists *~ and *.meta.
    git(["add", "--force", "--all"], { cwd: folder, env });
    return git(["write-tree"], { cwd: folder, env });
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

/** Gives the tag. Nothing is pushed. */
export async function release(): Promise<string> {
  const { version } = JSON.parse(readFileSync(inRoot("unity-package/package.json"), "utf8"));
  const [tag, branch] = [`upm-v${version}`, `refs/heads/${RELEASE_BRANCH}`];
  if (git(["status", "--porcelain"])) throw expectedError("Commit your changes first: a release names its commit.");
  if (commitAt(`refs/tags/${tag}`)) throw expectedError(`${tag} exists. Raise the version in both package.json files.`);

  await ensureDist();
  const own = commitAt(branch);
  const previous = own || commitAt(`refs/remotes/origin/${RELEASE_BRANCH}`);
  const message = `Release ${version}\n\nBuilt from ${git(["rev-parse", "HEAD"])}.`;
  const commit = git([
    "commit-tree",
    writeTree(inRoot("dist/upm")),
    ...(previous ? ["-p", previous] : []),
    "-m",
    message,
  ]);
  const moveBranch = own ? `update ${branch} ${commit} ${own}` : `create ${branch} ${commit}`;
  git(["update-ref", "--stdin"], { input: `${moveBranch}\ncreate refs/tags/${tag} ${commit}\n` });
  return tag;
}
