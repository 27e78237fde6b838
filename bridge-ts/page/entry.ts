// The page bundle's entry: hands the bridge to the loader that added this script.
import type { PageScript } from "../unity/contract.ts";
import { startBridge } from "./bridge.ts";

(document.currentScript as PageScript).sageUnityStart = startBridge;
