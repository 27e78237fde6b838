using System;

namespace SageUnity
{
    /// <summary>What Project Settings > SAGE says. <see cref="SageOptions"/> takes its defaults from there too.</summary>
    public static class SageSettings
    {
        /// <summary>The text asset, in a Resources folder, that carries the settings into a build.</summary>
        internal const string ResourceName = "SageSettings";
        internal const string AppNameKey = "appName";
        internal const string BridgeUrlKey = "bridgeUrl";
        internal const string EndpointsKey = "buildEndpoints";

        /// <summary>The endpoints for Play mode or for builds, whichever this is. With generated code, use <c>Game.FromSettings</c>.</summary>
        public static SageEndpoint Endpoint => new SageEndpoint(Urls);

        internal static string AppName { get; private set; }

        internal static string BridgeUrl { get; private set; }

        internal static string[] Urls { get; private set; } = Array.Empty<string>();

        /// <summary>Set by the editor, which keeps these out of builds.</summary>
        internal static Func<string> PlayModeEndpoints { get; set; }

        internal static void Load(string text, string productName)
        {
            SettingsText settings = SettingsText.Parse(text, ResourceName + ".txt");
            AppName = OrNull(settings[AppNameKey]) ?? OrNull(productName);
            BridgeUrl = OrNull(settings[BridgeUrlKey]);
            Urls = SettingsText.Split(PlayModeEndpoints?.Invoke() ?? settings[EndpointsKey]);
        }

        private static string OrNull(string text) => string.IsNullOrEmpty(text) ? null : text;
    }
}
