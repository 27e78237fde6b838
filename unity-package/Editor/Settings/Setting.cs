using System;
using System.Linq;
using System.Text.RegularExpressions;

namespace SageUnity.Editor
{
    /// <summary>One line of Project Settings > SAGE.</summary>
    internal sealed class Setting
    {
        /// <summary>Goes into builds.</summary>
        public const string ShippedFile = "Assets/Resources/" + SageSettings.ResourceName + ".txt";
        public const string EditorFile = "ProjectSettings/SageSettings.txt";

        public static readonly Setting AppName = new Setting(
            ShippedFile, SageSettings.AppNameKey, "App name", "The name that wallets show. Empty for the product name.");

        public static readonly Setting PlayEndpoints = new Setting(
            EditorFile, "playEndpoints", "Play mode endpoints", "What Game.FromSettings means in Play mode: nodes of one chain, with commas between. Empty for the devnet.", CheckEndpoints);

        public static readonly Setting BuildEndpoints = new Setting(
            ShippedFile, SageSettings.EndpointsKey, "Build endpoints", "What Game.FromSettings means in a build. Empty for the devnet.", CheckEndpoints);

        public static readonly Setting DevnetInRelease = new Setting(
            EditorFile, "devnetInRelease", "Devnet in release builds", "For a demo that needs no node. Development builds always hold the devnet.", isSwitch: true);

        public static readonly Setting BridgeUrl = new Setting(
            ShippedFile, SageSettings.BridgeUrlKey, "Self-hosted bridge", "The folder of the bridge's files, such as bridge/, for a page that forbids blob: URLs. A build writes the files for you.");

        public static readonly Setting OutputFolder = new Setting(
            EditorFile, "outputFolder", "Output folder", "Where a game file's C# goes: beside the file, or from Assets/ on. {Game} stands for its name. Empty for Generated.", CheckFolder);

        public static readonly Setting Namespace = new Setting(
            EditorFile, "namespace", "Namespace", "The namespace of a game file's C#. {Game} stands for its name. Empty for that name alone.", CheckNamespace);

        public static readonly Setting ManualGeneration = new Setting(
            EditorFile, "manualGeneration", "Generate only on request", "Saving a game file leaves its C# alone, as when you run sage generate yourself.", isSwitch: true);

        public static readonly Setting[] All = { AppName, PlayEndpoints, BuildEndpoints, DevnetInRelease, BridgeUrl, OutputFolder, Namespace, ManualGeneration };

        private readonly Func<string, string> check;

        private Setting(string file, string key, string label, string help, Func<string, string> check = null, bool isSwitch = false)
        {
            File = file;
            Key = key;
            Label = label;
            Help = help;
            IsSwitch = isSwitch;
            this.check = check;
        }

        public string File { get; }

        public string Key { get; }

        public string Label { get; }

        public string Help { get; }

        public bool IsSwitch { get; }

        /// <summary>What is wrong with a value, or null.</summary>
        public string ProblemWith(string value) => value.Length > 0 && check?.Invoke(value) is string problem ? Label + ": " + problem : null;

        /// <summary>An address is not repeated, since it may hold an API key.</summary>
        private static string CheckEndpoints(string list)
        {
            int bad = Array.FindIndex(SettingsText.Split(list), url => !Uri.TryCreate(url, UriKind.Absolute, out Uri uri) || (uri.Scheme != "ws" && uri.Scheme != "wss"));
            return bad < 0 ? null : "endpoint " + (bad + 1) + " is not a ws:// or wss:// address.";
        }

        private static string CheckFolder(string folder) =>
            folder.IndexOfAny("\\:*?\"<>|".ToCharArray()) < 0 && folder.TrimEnd('/').Split('/').All(part => part.Length > 0 && part[0] != '.' && !part.EndsWith("~", StringComparison.Ordinal))
                ? null
                : "\"" + folder + "\" is not a folder that Unity compiles. One looks like Generated or Assets/Scripts/{Game}.";

        private static string CheckNamespace(string name) =>
            Regex.IsMatch(name.Replace("{Game}", "G"), @"^[\p{L}_]\w*(\.[\p{L}_]\w*)*$") ? null : "\"" + name + "\" is not a namespace. One looks like MyStudio.{Game}.";
    }
}
