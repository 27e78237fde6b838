using System;
using System.Collections.Concurrent;
using System.Linq;
using System.Reflection;
using System.Threading;
using UnityEngine;
using UnityEngine.LowLevel;
using Phases = UnityEngine.PlayerLoop;

namespace UnityStandIns
{
    /// <summary>What a host calls to play the engine's part: start, a frame, the GUI, quit.</summary>
    public static class StandInPlayer
    {
        private static readonly FrameContext Context = new FrameContext();

        private static readonly RuntimeInitializeLoadType[] StartOrder =
        {
            RuntimeInitializeLoadType.SubsystemRegistration,
            RuntimeInitializeLoadType.AfterAssembliesLoaded,
            RuntimeInitializeLoadType.BeforeSplashScreen,
            RuntimeInitializeLoadType.BeforeSceneLoad,
            RuntimeInitializeLoadType.AfterSceneLoad,
        };

        /// <summary>Takes a level (log, warn or error) and a message.</summary>
        public static Action<string, string> Log { get; set; } = (level, message) => Console.WriteLine(message);

        /// <summary>Where a build whose externs are swapped finds the jslib.</summary>
        public static IJslib Jslib { get; set; }

        /// <summary>The project's Assets folder, in an editor.</summary>
        public static string AssetsFolder { get; set; }

        public static bool IsBatchMode { get; set; }

        /// <summary>What <c>Resources.Load</c> finds.</summary>
        public static Func<string, UnityEngine.Object> LoadResource { get; set; } = path => null;

        /// <summary>Runs the start-up methods of these assemblies. A second call is Play with domain reload off.</summary>
        public static void Start(params Assembly[] assemblies)
        {
            SynchronizationContext.SetSynchronizationContext(Context);
            Application.isPlaying = true;
            var methods = assemblies
                .SelectMany(assembly => assembly.GetTypes())
                .SelectMany(type => type.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
                .ToLookup(method => method.GetCustomAttribute<RuntimeInitializeOnLoadMethodAttribute>()?.loadType);
            foreach (var method in StartOrder.SelectMany(moment => methods[moment]))
            {
                method.Invoke(null, null);
            }
        }

        public static void Frame()
        {
            SynchronizationContext.SetSynchronizationContext(Context);
            Time.frameCount++;
            Run(PlayerLoop.Current);
        }

        /// <summary>One pass of every OnGUI, as JSON. The control named <paramref name="key"/>, if any, is clicked or typed into.</summary>
        public static string Gui(int width, int height, string key, string value)
        {
            SynchronizationContext.SetSynchronizationContext(Context);
            (Screen.width, Screen.height) = (width, height);
            return GuiTree.Record(Scene.Draw, key, value);
        }

        /// <summary>The same for an editor window.</summary>
        public static string Gui(Action draw, string key, string value) => GuiTree.Record(draw, key, value);

        /// <summary>Draws a labelled control in such a pass, and gives what was typed into it, or null.</summary>
        public static string Control(string kind, string label, string text) => GuiTree.Control(kind, label, text, "");

        public static void Quit()
        {
            Guard(Application.Quitting);
            Scene.Destroy(null);
            Application.isPlaying = false;
        }

        /// <summary>As in Unity, a script's exception is logged and the game goes on.</summary>
        internal static void Guard(Action action)
        {
            try
            {
                action?.Invoke();
            }
            catch (Exception exception)
            {
                Debug.LogException(exception is TargetInvocationException ? exception.InnerException : exception);
            }
        }

        internal static PlayerLoopSystem DefaultLoop()
        {
            var scripts = new PlayerLoopSystem { type = typeof(Phases.Update.ScriptRunBehaviourUpdate), updateDelegate = Scene.Update };
            var tasks = new PlayerLoopSystem { type = typeof(Phases.Update.ScriptRunDelayedTasks), updateDelegate = Context.Drain };
            var early = new PlayerLoopSystem { type = typeof(Phases.EarlyUpdate), subSystemList = new PlayerLoopSystem[0] };
            var update = new PlayerLoopSystem { type = typeof(Phases.Update), subSystemList = new[] { scripts, tasks } };
            return new PlayerLoopSystem { subSystemList = new[] { early, update } };
        }

        private static void Run(PlayerLoopSystem system)
        {
            system.updateDelegate?.Invoke();
            foreach (var child in system.subSystemList ?? Array.Empty<PlayerLoopSystem>())
            {
                Run(child);
            }
        }

        /// <summary>Like Unity's, it runs posted work once a frame.</summary>
        private sealed class FrameContext : SynchronizationContext
        {
            private readonly ConcurrentQueue<Action> posted = new ConcurrentQueue<Action>();

            public override void Post(SendOrPostCallback callback, object state) => posted.Enqueue(() => callback(state));

            public void Drain()
            {
                for (var left = posted.Count; left > 0 && posted.TryDequeue(out var work); left--)
                {
                    Guard(work);
                }
            }
        }
    }

    /// <summary>Calls a jslib function by name, with the integers and addresses that IL2CPP would pass.</summary>
    public interface IJslib
    {
        int Call(string function, int first, int second = 0, int third = 0);
    }
}
