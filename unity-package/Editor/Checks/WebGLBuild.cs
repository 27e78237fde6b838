using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text.RegularExpressions;

namespace SageUnity.Editor
{
    /// <summary>What SAGE checks before a WebGL build, and adds to it afterwards.</summary>
    internal sealed class WebGLBuild
    {
        public const string DevnetPlugin = "SageUnityDevnet.jspre";

        private const string Guard = " If only development runs it, put it under #if UNITY_EDITOR || DEVELOPMENT_BUILD.";
        private const string LocalNode = @"wss?://(localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1\])(?![\w.-])";

        private static readonly Regex DevnetUse = new Regex(@"\b(Game|Definition)\s*\.\s*Devnet\b");
        private static readonly Regex LocalConnection = new Regex(@"(\bSage\s*\.\s*Connect|\bGame\s*\.\s*At)\s*\(.*""" + LocalNode);
        private static readonly Regex DevelopmentKey = new Regex(@"""(//(Alice|Bob|Charlie|Dave|Eve|Ferdie)[""/]|bottom drive obey lake curtain smoke)");
        private static readonly Regex NotInPlayer = new Regex(@"/(Editor|Tests)/|\.g\.cs$");

        private readonly ProjectSettings settings;
        private readonly bool isDevelopment;

        public WebGLBuild(ProjectSettings settings, bool isDevelopment)
        {
            this.settings = settings;
            this.isDevelopment = isDevelopment;
        }

        public bool HoldsDevnet => isDevelopment || settings.IsOn(Setting.DevnetInRelease);

        public IEnumerable<string> Plugins => new[] { "SageUnityHooks.jslib", "SageUnityBridge.jspre", DevnetPlugin }.Where(name => HoldsDevnet || name != DevnetPlugin);

        /// <summary>An error among these stops the build.</summary>
        public List<Finding> Check(bool canCatchExceptions, Func<string, bool> isPluginEnabled)
        {
            var errors = new List<string>();
            if (!canCatchExceptions)
            {
                errors.Add("Enable Exceptions is None, so a refused signature would stop the game. Choose another level in Player Settings > Publishing Settings.");
            }

            errors.AddRange(Plugins.Where(name => !isPluginEnabled(name)).Select(
                name => "The bridge's " + name + " is missing, or is not enabled for WebGL. Import the whole SAGE package again."));
            var games = new GameFiles(settings);
            errors.AddRange(games.Paths.Where(games.IsStale).Select(
                path => path + " has changed since its C# was generated. Choose Tools > SAGE > Generate from Game Files, or run sage generate."));
            errors.Add(settings.ProblemWith(Setting.BuildEndpoints));
            List<Finding> findings = errors.Where(error => error != null).Select(error => new Finding(Severity.Error, error)).ToList();
            if (!isDevelopment)
            {
                findings.AddRange(CheckRelease());
            }

            return findings;
        }

        /// <summary>Puts a self-hosted bridge where the page will look for it or, if that is outside the build, in a folder to upload.</summary>
        public Finding WriteBridge(Func<BridgeFiles> findFiles, string outputFolder)
        {
            string url = settings[Setting.BridgeUrl];
            if (url.Length == 0)
            {
                return null;
            }

            bool isInBuild = Regex.IsMatch(url, @"^(\./)?([\w-][\w.-]*(/|$))*$");
            string folder = Directory.CreateDirectory(Path.Combine(outputFolder, isInBuild ? url : "SageBridge")).FullName;
            BridgeFiles files = findFiles();
            File.Delete(Path.Combine(folder, "sage-devnet.js"));
            foreach (string name in new[] { "sage-page.js", "sage-worker.js", "sage-devnet.js" }.Take(HoldsDevnet ? 3 : 2))
            {
                File.WriteAllBytes(Path.Combine(folder, name), files.Read(name));
            }

            return new Finding(Severity.Note, "The SAGE bridge is in " + folder + (isInBuild ? "." : ". Serve those files at " + url + "."));
        }

        private IEnumerable<Finding> CheckRelease()
        {
            string[] endpoints = SettingsText.Split(settings[Setting.BuildEndpoints]);
            if (endpoints.Any(url => Regex.IsMatch(url, "^" + LocalNode, RegexOptions.IgnoreCase)))
            {
                yield return new Finding(Severity.Error, "A build endpoint is on this machine, where players have no node. Change it in Project Settings > SAGE, or make a development build.");
            }
            else if (endpoints.Any(url => url.StartsWith("ws:", StringComparison.OrdinalIgnoreCase)))
            {
                yield return new Finding(Severity.Warning, "A build endpoint is ws://, which an https page may not open. Use wss://.");
            }

            if (endpoints.Length == 0 && !HoldsDevnet)
            {
                yield return new Finding(Severity.Warning, "This release build has no build endpoint and no devnet, so it reaches only the nodes that scripts name. See Project Settings > SAGE.");
            }

            foreach (string path in ProjectFiles.Find(settings.ProjectFolder, "Assets", ".cs").Where(path => !NotInPlayer.IsMatch(path) && !GameFiles.IsSample(path) && !path.StartsWith("Assets/Sage/", StringComparison.Ordinal)))
            {
                string source = File.ReadAllText(settings.FullPath(path));
                int number = 0;
                foreach (string line in source.Contains("SageUnity") || DevnetUse.IsMatch(source) || DevelopmentKey.IsMatch(source) ? PlayerScript.Lines(source) : Array.Empty<string>())
                {
                    number++;
                    if (ProblemWith(line, endpoints.Length > 0) is string problem)
                    {
                        yield return new Finding(Severity.Error, path + ":" + number + ": " + problem + Guard, path, number);
                    }
                }
            }
        }

        private string ProblemWith(string line, bool hasEndpoints)
        {
            const string Ask = "turn on \"Devnet in release builds\" in Project Settings > SAGE.";
            if (!HoldsDevnet && DevnetUse.IsMatch(line))
            {
                return "a release build holds no devnet. Connect with Game.FromSettings, or " + Ask;
            }

            if (!HoldsDevnet && !hasEndpoints && line.Contains("Game.FromSettings"))
            {
                return "with no build endpoint this is the devnet, which a release build does not hold. Set an endpoint, or " + Ask;
            }

            if (LocalConnection.IsMatch(line))
            {
                return "a release build connects to this machine, where players have no node.";
            }

            // On a devnet in the player's own browser, a development key guards nothing.
            return DevelopmentKey.IsMatch(line) && (hasEndpoints || !HoldsDevnet) ? "a release build uses a development key, which anyone can sign with." : null;
        }
    }
}
