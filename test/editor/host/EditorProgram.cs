using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Linq;
using System.Reflection;
using System.Threading;
using System.Threading.Tasks;
using UnityEditor;
using UnityEditor.Build;
using UnityEngine;
using UnityStandIns;

namespace SageUnity.Tests.Editor
{
    /// <summary>Stands in for the Unity editor, on Mono. A line in is a command, and a line out is an event. See editor.ts.</summary>
    public sealed class EditorProgram : IScenarioDriver
    {
        private const int Reload = 3;

        private readonly BlockingCollection<string[]> commands = new BlockingCollection<string[]>();
        private readonly Assembly editorCode = Assembly.Load("SageUnity.Editor");
        private Dictionary<string, string> settings;
        private TaskCompletionSource<string> answer;

        /// <summary>As in Unity, all code runs in a domain that a reload unloads, threads and all.</summary>
        public static int Main(string[] flags)
        {
            if (!AppDomain.CurrentDomain.IsDefaultAppDomain())
            {
                return new EditorProgram().Run(flags);
            }

            for (var result = Reload; result == Reload;)
            {
                var domain = AppDomain.CreateDomain("Scripts");
                result = domain.ExecuteAssembly(typeof(EditorProgram).Assembly.Location, flags);
                AppDomain.Unload(domain);
            }
            return 0;
        }

        public string Setting(string name) => settings.TryGetValue(name, out var value) ? value : null;

        public void Report(string name, string value) => Say("report", name, value);

        public Task<string> Ask(string name, string argument)
        {
            answer = new TaskCompletionSource<string>();
            Say("ask", name, argument);
            return answer.Task;
        }

        private static void Say(params string[] words) => Console.WriteLine(string.Join(" ", words.Select(word => Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes(word)))));

        private static T Parse<T>(string name) => (T)Enum.Parse(typeof(T), name);

        private static string Build(string[] args)
        {
            PlayerSettings.WebGL.exceptionSupport = Parse<WebGLExceptionSupport>(args[2]);
            try
            {
                return string.Join("\n", StandInEditor.Build(Parse<BuildTarget>(args[0]), Parse<BuildOptions>(args[1]), "Build"));
            }
            catch (BuildFailedException failure)
            {
                return "failed: " + failure.Message;
            }
        }

        private int Run(string[] flags)
        {
            StandInPlayer.Log = (level, message) => Say(level, message);
            StandInPlayer.IsBatchMode = flags.Contains("batch");
            StandInEditor.IsImportWorker = flags.Contains("import-worker");
            StandInEditor.Load(editorCode);
            StandInEditor.Update();
            new Thread(ReadCommands) { IsBackground = true }.Start();
            Say("done", "loaded");
            for (var isReloadDue = false; !isReloadDue || StandInEditor.ReloadLocks > 0; StandInEditor.Update())
            {
                if (!commands.TryTake(out var command, 10))
                {
                    continue;
                }
                if (command[0] == "quit")
                {
                    StandInEditor.Quit();
                    return 0;
                }
                isReloadDue = command[0] == "reload";
                if (!isReloadDue)
                {
                    Say("done", Obey(command[0], command.Skip(1).ToArray()) ?? "");
                }
            }
            StandInEditor.BeforeReload();
            return Reload;
        }

        private void ReadCommands()
        {
            for (string[] command = null; command?[0] != "reload" && command?[0] != "quit"; commands.Add(command))
            {
                command = Console.ReadLine()?.Split(' ').Select(Uri.UnescapeDataString).ToArray() ?? new[] { "quit" };
            }
        }

        private string Obey(string command, string[] args)
        {
            switch (command)
            {
                case "play":
                    StandInEditor.Play(typeof(Sage).Assembly);
                    goto case "run";
                case "run":
                    settings = args.Skip(1).Select(pair => pair.Split(new[] { '=' }, 2)).ToDictionary(pair => pair[0], pair => pair[1]);
                    RunScenario(args[0]);
                    return null;
                case "keep-playing":
                    // After a recompile in Play, Unity runs no RuntimeInitializeOnLoadMethod.
                    StandInPlayer.Start();
                    return null;
                case "answer":
                    answer.SetResult(args[0]);
                    return null;
                case "stop":
                    StandInEditor.Stop();
                    return null;
                case "menu":
                    StandInEditor.Choose("Tools/SAGE/" + args[0]);
                    return GUIUtility.systemCopyBuffer;
                case "gui":
                    return StandInEditor.Gui(args[0], args[1]);
                case "import":
                    return (StandInEditor.Import(args[0]) as TextAsset)?.text;
                case "build":
                    return Build(args);
                case "shorten":
                    editorCode.GetType("SageUnity.Editor." + args[0]).GetProperty(args[1]).SetValue(null, TimeSpan.FromMilliseconds(int.Parse(args[2])));
                    return null;
                default:
                    throw new ArgumentException("There is no command " + command);
            }
        }

        private async void RunScenario(string name)
        {
            try
            {
                var scenario = (Scenario)Activator.CreateInstance(typeof(EditorProgram).Assembly.GetTypes().Single(type => type.Name == name));
                scenario.Driver = this;
                await scenario.Run();
                Say("finished", "");
            }
            catch (Exception exception)
            {
                Say("finished", exception.ToString());
            }
        }
    }
}
