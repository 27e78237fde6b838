import { type FaultProxy, startFaultProxy } from "../../fault-proxy.ts";
import { keep, resource } from "../resources.ts";

export async function startProxy(upstream: string) {
  const proxy = await startFaultProxy(upstream);
  return keep(proxy, proxy.url);
}

export const proxySet = (url: string, conditions) => resource<FaultProxy>(url).set(conditions);
export const proxyRules = (url: string, rules) => resource<FaultProxy>(url).setRules(rules);
export const proxyCut = (url: string) => resource<FaultProxy>(url).cut();
export const proxyQuiet = (url: string) => resource<FaultProxy>(url).quiet();
export const proxyStats = (url: string) => resource<FaultProxy>(url).stats();
export const proxyRequests = (url: string, method: string) =>
  resource<FaultProxy>(url).requests.flatMap((request) => (request.method === method ? [request.params] : []));
