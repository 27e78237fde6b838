import type { Value, VariantValue } from "../../schema/value.ts";
import {
  type Account,
  type Call,
  type Calls,
  dispatchResult,
  type Execution,
  lookUp,
  roleOf,
  signer,
} from "../runtime/execution.ts";
import { reserve } from "./balances.ts";

interface Definition {
  delegate: Account;
  proxy_type: VariantValue;
  delay: number;
}

type Change = Omit<Definition, "delegate"> & { delegate: Value };

export const proxyCalls: Calls = {
  proxy(block, origin, args: { real: Value; force_proxy_type: VariantValue | null; call: Call }) {
    const real = lookUp(args.real);
    const forced = args.force_proxy_type?.$variant;
    const found =
      proxiesOf(block, real).find(
        ({ delegate, proxy_type }) => delegate === signer(origin) && (!forced || forced === proxy_type.$variant),
      ) ?? block.proxy.fail("NotProxy");
    block.proxy.ensure(found.delay === 0, "Unannounced");
    const type = found.proxy_type.$variant;
    // The call has a new origin, and with it a new filter.
    block.callFilters = type === "Any" ? [] : [(call) => isGameCall(block, type, call)];
    block.proxy.emit("ProxyExecuted", dispatchResult(block.dispatch(real, args.call)));
  },
  add_proxy(block, origin, change: Change) {
    const { proxy } = block;
    const added = { ...change, delegate: lookUp(change.delegate) };
    const proxies = proxiesOf(block, signer(origin));
    proxy.ensure(added.delegate !== origin, "NoSelfProxy");
    proxy.ensure(!proxies.some((each) => isSame(each, added)), "Duplicate");
    proxy.ensure(proxies.length < proxy.constant<number>("MaxProxies"), "TooMany");
    store(block, signer(origin), [...proxies, added]);
    proxy.emit("ProxyAdded", origin, added.delegate, added.proxy_type, added.delay);
  },
  remove_proxy(block, origin, change: Change) {
    const removed = { ...change, delegate: lookUp(change.delegate) };
    const proxies = proxiesOf(block, signer(origin));
    const kept = proxies.filter((each) => !isSame(each, removed));
    block.proxy.ensure(kept.length < proxies.length, "NotFound");
    store(block, signer(origin), kept);
    block.proxy.emit("ProxyRemoved", origin, removed.delegate, removed.proxy_type, removed.delay);
  },
  remove_proxies: (block, origin) => store(block, signer(origin), []),
};

/** What every proxy type but `Any` allows. The calls inside a batch are filtered in their turn. */
function isGameCall(block: Execution, type: string, call: Call): boolean {
  const role = roleOf(block.runtime, call);
  const { $variant: name, value: args } = call.value;
  if (role === "proxy") return name === "remove_proxy" && (args as Change).proxy_type.$variant === type;
  return role === "utility" || (role === "sage" && name === "state_transition");
}

function isSame(left: Definition, right: Definition): boolean {
  const sameType = left.proxy_type.$variant === right.proxy_type.$variant;
  return left.delegate === right.delegate && sameType && left.delay === right.delay;
}

function proxiesOf({ proxy }: Execution, who: Account): Definition[] {
  return proxy.get<[Definition[], bigint]>("Proxies", who)[0];
}

function store(block: Execution, who: Account, proxies: Definition[]): void {
  const { proxy } = block;
  const [, held] = proxy.get<[Definition[], bigint]>("Proxies", who);
  const perProxy = proxy.constant<bigint>("ProxyDepositFactor") * BigInt(proxies.length);
  const deposit = proxies.length === 0 ? 0n : proxy.constant<bigint>("ProxyDepositBase") + perProxy;
  reserve(block, who, deposit - held);
  proxies.sort((left, right) => Number(left.delegate > right.delegate) - Number(left.delegate < right.delegate));
  if (proxies.length === 0) proxy.remove("Proxies", who);
  else proxy.set("Proxies", [who], [proxies, deposit]);
}
