// The page that `sage dev` serves: the dashboard, on the devnet behind the same port.
import { socketEndpoint } from "../worker/chain/link.ts";
import { openDashboard } from "./dashboard/dashboard.ts";

const dashboard = openDashboard({ offersKeep: false });
const address = `ws://${location.host}`;

void fetch("/game.json").then(async (answer) => {
  const { name, errors } = await answer.json();
  const hint = `Connect your game to ${address}, and its moves appear here.`;
  dashboard.update({ title: name, status: { tone: "good", label: "sage dev", hint } });
  dashboard.showChain({ endpoints: [socketEndpoint(new URL(address))], errors });
});
