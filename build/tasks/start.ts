// Serves the samples in the browser host. PORT chooses the port.
import { buildHost } from "../../test/host/build-host.ts";
import { serveHost } from "../../test/host/serve-host.ts";
import { ensureDotnet } from "../tools.ts";

ensureDotnet();
console.error("Building the package and the sample");
const host = await buildHost();
// A steady address keeps the wallet's permission and the guest key from one run to the next.
const site = await serveHost(host, { port: Number(process.env.PORT ?? 8420) }).catch((error) => {
  if (error.code !== "EADDRINUSE" || process.env.PORT) throw error;
  return serveHost(host);
});
console.log(`Play "Penguin eats fish" at ${site.url}`);
console.log(`Play "Archers' fair" at ${site.url}?run=ArchersFair`);
