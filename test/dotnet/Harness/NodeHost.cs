using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Linq;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading.Tasks;

[assembly: Xunit.CollectionBehavior(DisableTestParallelization = true)]

namespace SageUnity.Tests
{
    /// <summary>The one Node process of the test run: test/support/node-host. It ends when this process does.</summary>
    public static class NodeHost
    {
        private static readonly Dictionary<int, TaskCompletionSource<JsonNode>> Waiting = new Dictionary<int, TaskCompletionSource<JsonNode>>();
        private static readonly JsonSerializerOptions CamelCase = new JsonSerializerOptions(JsonSerializerDefaults.Web);
        private static Process process;
        private static FramedSocket commands;
        private static int port;
        private static int lastId;

        public static string RepoRoot { get; } =
            typeof(NodeHost).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(item => item.Key == "RepoRoot").Value;

        /// <summary>Calls a function exported from a file in node-host/commands.</summary>
        public static Task<JsonNode> Call(string command, params object[] args)
        {
            commands ??= Open(string.Empty);
            var answer = Waiting[++lastId] = new TaskCompletionSource<JsonNode>();
            commands.Send(JsonSerializer.SerializeToUtf8Bytes(new { id = lastId, command, args }, CamelCase));
            return answer.Task;
        }

        public static FramedSocket Open(string browser)
        {
            if (process == null)
            {
                process = Process.Start(new ProcessStartInfo("node", "--no-warnings --import tsx test/support/node-host/main.ts")
                {
                    WorkingDirectory = RepoRoot,
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                });
                Task<string> errors = process.StandardError.ReadToEndAsync();
                string line = process.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The Node host did not start: " + errors.Result);
                port = int.Parse(line.Split(' ')[1]);
                _ = Task.Run(process.StandardOutput.ReadToEnd);
            }

            return new FramedSocket(port, browser);
        }

        public static void Pump()
        {
            while (commands != null && commands.TryTake(out byte[] message))
            {
                JsonNode answer = JsonNode.Parse(message);
                Waiting.Remove((int)answer["id"], out var waiting);
                if (answer["error"] is JsonNode error)
                {
                    waiting.SetException(new InvalidOperationException((string)error));
                }
                else
                {
                    waiting.SetResult(answer["result"]);
                }
            }
        }
    }
}
