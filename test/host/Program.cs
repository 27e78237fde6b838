using System;
using System.Linq;
using System.Reflection;
using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using System.Threading.Tasks;
using UnityEngine;
using UnityStandIns;

[assembly: SupportedOSPlatform("browser")]

namespace SageUnity.Tests
{
    /// <summary>What page.ts calls, and how C# calls it back.</summary>
    public sealed partial class Program : IJslib, IScenarioDriver
    {
        private const string Page = "page";

        public static void Main() { }

        /// <summary>Starts the engine, then the MonoBehaviour or scenario of that class name.</summary>
        [JSExport]
        public static void Start(string name)
        {
            var program = new Program();
            StandInPlayer.Log = Log;
            StandInPlayer.Jslib = program;
            StandInPlayer.Start(typeof(Sage).Assembly, typeof(Program).Assembly);
            Sage.Options.BridgeUrl = PageSetting("bridgeUrl");

            var type = typeof(Program).Assembly.GetTypes()
                .SingleOrDefault(each => each.Name == name && (each.IsSubclassOf(typeof(Scenario)) || each.IsSubclassOf(typeof(MonoBehaviour))))
                ?? throw new ArgumentException($"There is no sample or scenario named \"{name}\".");
            if (type.IsSubclassOf(typeof(Scenario)))
            {
                program.Run((Scenario)Activator.CreateInstance(type));
            }
            else
            {
                FillInspectorFields(new GameObject(name).AddComponent(type));
            }
        }

        [JSExport]
        public static void Frame() => StandInPlayer.Frame();

        [JSExport]
        public static string Gui(int width, int height, string key, string value) => StandInPlayer.Gui(width, height, key, value);

        [JSExport]
        public static void Quit() => StandInPlayer.Quit();

        public int Call(string function, int first, int second, int third) => CallJslib(function, first, second, third);

        public string Setting(string name) => PageSetting(name);

        public void Report(string name, string value) => PageReport(name, value);

        public Task<string> Ask(string name, string argument) => PageAsk(name, argument);

        private static void FillInspectorFields(Component script)
        {
            foreach (var field in script.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
            {
                if ((field.IsPublic || field.IsDefined(typeof(SerializeField))) && PageSetting(field.Name) is string value)
                {
                    field.SetValue(script, Convert.ChangeType(value, field.FieldType));
                }
            }
        }

        private async void Run(Scenario scenario)
        {
            try
            {
                scenario.Driver = this;
                await scenario.Run();
                Finish(null);
            }
            catch (Exception exception)
            {
                Finish(exception.ToString());
            }
        }

        [JSImport("callJslib", Page)]
        private static partial int CallJslib(string function, int first, int second, int third);

        [JSImport("log", Page)]
        private static partial void Log(string level, string message);

        [JSImport("setting", Page)]
        private static partial string PageSetting(string name);

        [JSImport("report", Page)]
        private static partial void PageReport(string name, string value);

        [JSImport("ask", Page)]
        private static partial Task<string> PageAsk(string name, string argument);

        [JSImport("finish", Page)]
        private static partial void Finish(string failure);
    }
}
