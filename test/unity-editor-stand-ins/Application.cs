// The files here hold UnityEditor's own names and signatures, and only those. StandInEditor is what runs them.
using System;
using UnityStandIns;

namespace UnityEditor
{
    public enum PlayModeStateChange { EnteredEditMode, ExitingEditMode, EnteredPlayMode, ExitingPlayMode }

    [AttributeUsage(AttributeTargets.Method)]
    public class InitializeOnLoadMethodAttribute : Attribute { }

    public sealed class EditorApplication
    {
        public static CallbackFunction update;
        public static CallbackFunction delayCall;

        public delegate void CallbackFunction();

        public static event Action quitting;

        public static event Action<PlayModeStateChange> playModeStateChanged;

        public static bool isPlayingOrWillChangePlaymode => UnityEngine.Application.isPlaying;

        public static void LockReloadAssemblies() => StandInEditor.ReloadLocks++;

        public static void UnlockReloadAssemblies() => StandInEditor.ReloadLocks--;

        internal static void Quitting() => quitting?.Invoke();

        internal static void Changing(PlayModeStateChange change) => playModeStateChanged?.Invoke(change);
    }

    public static class AssemblyReloadEvents
    {
        public delegate void AssemblyReloadCallback();

        public static event AssemblyReloadCallback beforeAssemblyReload;

        internal static void Reloading() => beforeAssemblyReload?.Invoke();
    }

    /// <summary>In the process's environment, which outlasts a domain.</summary>
    public class SessionState
    {
        public static bool GetBool(string key, bool defaultValue) => bool.TryParse(Environment.GetEnvironmentVariable(key), out var value) ? value : defaultValue;

        public static void SetBool(string key, bool value) => Environment.SetEnvironmentVariable(key, value.ToString());
    }
}
