using System;
using System.Collections.Generic;
using UnityEngine;
using UnityEngine.LowLevel;

namespace SageUnity
{
    /// <summary>Ties the SDK to the engine's start, frames and end, with no object in any scene.</summary>
    internal static class SagePlayerLoop
    {
        private static bool isAttached;

        /// <summary>Recompiling during Play clears every static, and Unity does not start the game again.</summary>
        internal static void ResumeAfterRecompile()
        {
            if (!isAttached)
            {
                Attach();
                LoadSettings();
            }
        }

        [RuntimeInitializeOnLoadMethod(RuntimeInitializeLoadType.SubsystemRegistration)]
        private static void Start()
        {
            // With domain reload off, the last Play session's statics and handlers are still here.
            SageHost.Reset();
            Attach();
        }

        private static void Attach()
        {
            isAttached = true;
            Application.quitting -= SageHost.Reset;
            Application.quitting += SageHost.Reset;

            SageHost.ReportException = Debug.LogException;
#if UNITY_WEBGL && !UNITY_EDITOR
            SageHost.OpenTransport = options => new WebGLTransport(options);
#endif
            JoinLoop();
        }

        [RuntimeInitializeOnLoadMethod(RuntimeInitializeLoadType.BeforeSceneLoad)]
        private static void LoadSettings()
        {
            var file = Resources.Load<TextAsset>(SageSettings.ResourceName);
            SageSettings.Load(file == null ? null : file.text, Application.productName);
        }

        // Runs a second time because another package may have put back the default loop since the first.
        [RuntimeInitializeOnLoadMethod(RuntimeInitializeLoadType.AfterSceneLoad)]
        private static void JoinLoop()
        {
            var loop = PlayerLoop.GetCurrentPlayerLoop();
            var phases = loop.subSystemList;
            var update = Array.FindIndex(phases, phase => phase.type == typeof(UnityEngine.PlayerLoop.Update));
            var systems = new List<PlayerLoopSystem>(phases[update].subSystemList);
            systems.RemoveAll(system => system.type == typeof(SagePlayerLoop));

            // First in the phase, so that scripts see this frame's results in their Update.
            systems.Insert(0, new PlayerLoopSystem { type = typeof(SagePlayerLoop), updateDelegate = SageHost.Pump });
            phases[update].subSystemList = systems.ToArray();
            PlayerLoop.SetPlayerLoop(loop);
        }
    }
}
