// npm runs this before it packs the command, or installs it from git.
import { ensureDist } from "../ensure-dist.ts";

await ensureDist();
