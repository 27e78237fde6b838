using System;
using UnityStandIns;

namespace UnityEngine
{
    public class Application
    {
        public static event Action quitting;

        public static bool runInBackground { get; set; }

        public static bool isPlaying { get; internal set; }

        public static bool isBatchMode => StandInPlayer.IsBatchMode;

        public static string dataPath => StandInPlayer.AssetsFolder;

        public static string productName => "Stand-in game";

        public static void OpenURL(string url) => StandInPlayer.Log("open", url);

        internal static void Quitting() => quitting?.Invoke();
    }

    public class Debug
    {
        public static void Log(object message) => StandInPlayer.Log("log", $"{message}");

        public static void LogWarning(object message) => StandInPlayer.Log("warn", $"{message}");

        public static void LogError(object message) => StandInPlayer.Log("error", $"{message}");

        public static void LogException(Exception exception) => LogError(exception);
    }

    public class Time
    {
        public static int frameCount { get; internal set; }
    }

    public sealed class Screen
    {
        public static int width { get; internal set; }

        public static int height { get; internal set; }
    }
}
