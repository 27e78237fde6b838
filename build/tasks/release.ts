import { RELEASE_BRANCH, release } from "../release.ts";

const tag = await release();
console.log(`The package is on the branch ${RELEASE_BRANCH}, tagged ${tag}. To publish it:

  git push origin ${RELEASE_BRANCH} ${tag}

Unity installs it from <the repository's URL>#${tag}`);
