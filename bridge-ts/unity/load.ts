// Starts one bundle, from its string or from a self-hosted copy. Each load ends, and none reaches window.onerror,
// which Unity turns into a blocking alert.
import { type BundleName, type PageScript, type Plugin, type StartBridge, workerName } from "./contract.ts";
import { blobBlocked, noDevnet, notAnAddress, notLoaded, tooSlow, urlBlocked, wrongVersion } from "./failures.ts";

const patienceSeconds = 30;

export interface Source {
  /** For messages: the copy's address, or the name of an embedded bundle. */
  label: string;
  version: string;
  /** Set for a self-hosted copy. */
  url?: string;
  /** Set for an embedded bundle. */
  code?: string;
}

function absolute(address: string): string {
  try {
    return new URL(address, document.baseURI).href;
  } catch {
    throw notAnAddress(address);
  }
}

export function sourceOf(plugin: Plugin, bridgeUrl: string, name: BundleName): Source {
  const file = `sage-${name}.js`;
  const version = plugin.version;
  if (bridgeUrl) {
    const label = absolute(bridgeUrl.replace(/\/?$/, "/") + file);
    return { label, version, url: `${label}?v=${version}` };
  }
  const code = plugin.bundles[name];
  if (!code) throw noDevnet();
  return { label: file, version, code };
}

/**
 * Each step of starting the bridge takes milliseconds, so each has a task of its own, and a frame can come between.
 * A timer would do, but for a hidden tab's throttling.
 */
export const nextTask = <T>(value?: T): Promise<T> =>
  new Promise((resolve) => {
    const channel = new MessageChannel();
    channel.port1.onmessage = () => {
      channel.port1.close();
      resolve(value as T);
    };
    channel.port2.postMessage(0);
  });

/** Chromium is several times slower at turning a string into a Blob by itself. A bundle is ASCII, so it fits. */
function encoded(code: string): BlobPart {
  const bytes = new Uint8Array(code.length);
  return new TextEncoder().encodeInto(code, bytes).read === code.length ? bytes : code;
}

const addressOf = ({ code, url }: Source): Promise<string> =>
  code === undefined
    ? Promise.resolve(url as string)
    : nextTask(code)
        .then((text) => nextTask(encoded(text)))
        .then((part) => nextTask(new Blob([part], { type: "text/javascript" })))
        .then((blob) => nextTask(URL.createObjectURL(blob)));

interface Attempt<T> {
  url: string;
  succeed(version: unknown, value: T): void;
  /** The browser refused `url`, and does not say why. */
  refused(): void;
  fail(error: Error): void;
}

type Begin<T> = (attempt: Attempt<T>) => (ok: boolean) => void;

const load = <T>(source: Source, directive: string, begin: Begin<T>): Promise<T> =>
  addressOf(source).then((url) => loadFrom(url, source, directive, begin));

/** Runs `begin`, which returns what undoes it, under a deadline and a watch for policy violations. */
function loadFrom<T>(url: string, source: Source, directive: string, begin: Begin<T>): Promise<T> {
  return new Promise<T>((resolve, reject) => {
    const isBlob = source.code !== undefined;
    let ended = false;

    const end = (error: Error | undefined, value?: T): void => {
      if (ended) return;
      ended = true;
      clearTimeout(timer);
      document.removeEventListener("securitypolicyviolation", onViolation);
      if (isBlob) URL.revokeObjectURL(url);
      finish(!error);
      if (error) reject(error);
      else resolve(value as T);
    };
    const onViolation = (event: SecurityPolicyViolationEvent): void => {
      if (event.disposition === "enforce" && event.blockedURI === url) end(urlBlocked(source.label, directive));
    };

    const finish = begin({
      url,
      succeed: (version, value) => end(version === source.version ? undefined : wrongVersion(source.label), value),
      // Only a policy refuses a Blob. For an address, the violation may be reported just after the error.
      refused: () => (isBlob ? end(blobBlocked(directive)) : void setTimeout(end, 100, notLoaded(source.label))),
      fail: end,
    });
    const timer = setTimeout(end, patienceSeconds * 1000, tooSlow(source.label, patienceSeconds));
    document.addEventListener("securitypolicyviolation", onViolation);
  });
}

const isOwnOrigin = (url: string): boolean => new URL(url).origin === window.origin;

/**
 * Many servers answer a missing path with their home page, and running that would raise a syntax error that nothing
 * can catch. The browser refuses such an answer by itself when it comes from another origin.
 */
const isWebPage = ({ url }: Source): Promise<boolean> =>
  url && isOwnOrigin(url)
    ? fetch(url).then(
        (response) => /html/.test(response.headers.get("Content-Type") ?? ""),
        () => false,
      )
    : Promise.resolve(false);

export const loadPage = (source: Source): Promise<StartBridge> =>
  load(source, "script-src", (attempt) => {
    const script: PageScript = document.createElement("script");
    script.onload = () =>
      attempt.succeed(script.sageUnityStart && script.sageUnityVersion, script.sageUnityStart as StartBridge);
    script.onerror = attempt.refused;
    script.src = attempt.url;
    isWebPage(source)
      .then((wrong) => (wrong ? attempt.refused() : void document.head.appendChild(script)))
      .catch(attempt.fail);
    return () => script.remove();
  });

/** A worker must have the page's origin, so a copy from another is imported by a one-line Blob. */
function withinOrigin(source: Source): Source {
  if (!source.url || isOwnOrigin(source.url)) return source;
  const code = `try { importScripts(${JSON.stringify(source.url)}); } catch (error) { postMessage(false); }`;
  return { label: source.label, version: source.version, code };
}

export const loadWorker = (source: Source): Promise<Worker> =>
  load(withinOrigin(source), "worker-src", (attempt) => {
    const worker = new Worker(attempt.url, { name: workerName });
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      attempt.refused();
    });
    const onGreeting = (event: MessageEvent): void =>
      event.data === false ? attempt.fail(notLoaded(source.label)) : attempt.succeed(event.data, worker);
    worker.addEventListener("message", onGreeting, { once: true });
    return (ok) => ok || worker.terminate();
  });
