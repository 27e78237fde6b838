// The game's calls and the chain's transactions, as one list.
import type { ErrorMessage } from "../../protocol/areas/core.ts";
import { type Child, element, panel, titled } from "./elements.ts";
import { formatAmount, shorten } from "./format.ts";
import type { Call, Model, Transaction } from "./model.ts";
import { accountName, kindChip } from "./state-panels.ts";

interface Entry {
  call?: Call;
  sent?: Transaction;
}

const MOST_SHOWN = 30;
const MOST_CHANGES = 24;

const spaced = (name: string): string => name.replace(/(?<=.)[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

function stagesOf({ call, sent }: Entry, finalized: number): HTMLElement {
  const fromBlock = sent ? ["InBlock", ...(sent.block <= finalized ? ["Finalized"] : [])] : [];
  const stages: { stage: string; after?: number }[] = call?.stages ?? fromBlock.map((stage) => ({ stage }));
  return element(
    "ol.stages",
    ...stages.map(({ stage, after }) =>
      element("li", spaced(stage), after !== undefined && element("small", ` ${after} ms`)),
    ),
  );
}

function changeOf({ before, after }: Transaction["changes"][number]): Child {
  const asset = after ?? before;
  if (!asset) return undefined;
  const verb = !before ? "minted" : !after ? "consumed" : "changed";
  const old = new Map(before?.fields);
  const differing = (after?.fields ?? []).filter(([name, text]) => old.get(name) !== text);
  if (after && after.funds !== (before?.funds ?? 0n)) differing.push(["funds", String(after.funds)]);
  const fields = differing.map(([name, text]) =>
    element("span.delta", `${name} `, old.has(name) && element("span.old", `${old.get(name)} → `), element("b", text)),
  );
  return element("li", element(`span.verb.${verb}`, verb), kindChip(asset), ...fields);
}

function errorOf({ code, message, errorName, gameCode }: ErrorMessage, { errors }: Model): HTMLElement {
  const known = errors.find((each) => each.code === gameCode);
  const title = [code, known?.name ?? errorName].filter(Boolean).join(" · ");
  return element("p.error", element("b", title), " ", [message, ...(known?.docs ?? [])].join(" "));
}

function entryOf(entry: Entry, model: Model): HTMLElement {
  const { call, sent } = entry;
  const { chain } = model;
  const error = typeof call?.outcome === "object" ? call.outcome : sent?.error;
  const isOpen = call && !call.outcome;
  const isAbandoned = call?.outcome === "abandoned" && !sent;
  const inputs = (sent?.inputs ?? call?.inputs ?? []).map((id) => `#${shorten(String(id))}`).join(" ");
  const facts = sent && [
    accountName(sent.signer, chain),
    `block ${sent.block}`,
    ...(chain && sent.fee !== undefined ? [`fee ${formatAmount(sent.fee, chain.info)}`] : []),
  ];
  const changes = sent?.changes ?? [];
  return element(
    `li.entry.${error ? "bad" : isOpen || isAbandoned ? "wait" : "good"}`,
    element(
      "div.line",
      element("b.name", sent?.name ?? call?.name),
      element("span.inputs", inputs),
      facts && titled(sent.hash, element("span.facts", facts.join(" · "))),
    ),
    stagesOf(entry, chain?.finalized ?? 0),
    isAbandoned && element("p.note", "Play stopped before it ended."),
    error && errorOf(error, model),
    element("ul.changes", ...changes.slice(0, MOST_CHANGES).map(changeOf)),
    changes.length > MOST_CHANGES && element("p.note", `And ${changes.length - MOST_CHANGES} more.`),
    changes.length === 0 && !!sent?.events.length && element("p.note", [...new Set(sent.events)].join(", ")),
  );
}

export function activityPanel(model: Model): HTMLElement {
  const unclaimed = new Map(model.transactions.map((sent) => [sent.hash, sent]));
  const entries: Entry[] = model.calls.map((call) => ({ call, sent: unclaimed.get(call.hash ?? "") }));
  for (const { hash = "" } of model.calls) unclaimed.delete(hash);
  const others = [...unclaimed.values()].map((sent) => ({ sent }));
  const timeOf = ({ call, sent }: Entry): number => call?.startedAt ?? sent?.seenAt ?? 0;
  const latest = [...entries, ...others]
    .sort((left, right) => timeOf(left) - timeOf(right))
    .slice(-MOST_SHOWN)
    .reverse();
  return panel(
    "activity",
    "Transitions",
    "newest first",
    latest.length === 0
      ? element("p.empty", "Each move appears here, with its stages and what it changed.")
      : element("ul.entries", ...latest.map((entry) => entryOf(entry, model))),
  );
}
