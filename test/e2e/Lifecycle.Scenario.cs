using System.Collections;
using System.Linq;
using System.Threading.Tasks;
using UnityEngine;
using UnityEngine.LowLevel;
using UnityStandIns;

namespace SageUnity.Tests.E2e
{
    /// <summary>The engine layer: the player loop, coroutines, exceptions, and a second start with the statics kept.</summary>
    public sealed class Lifecycle : Scenario
    {
        public override async Task Run()
        {
            await Ask("expect workers", "0");
            var listed = new TaskCompletionSource<bool>();
            new GameObject().AddComponent<Runner>().StartCoroutine(List(listed));
            Report("coroutine succeeded", await listed.Task);
            Sage.Wallet.List().Then(_ => throw new System.InvalidOperationException("The game's own fault"));
            await Sage.Wallet.List();

            var first = Sage.Client;
            var interrupted = Sage.Wallet.List();
            StandInPlayer.Start(typeof(Sage).Assembly);
            Report("interrupted", interrupted.Error?.Code);
            Report("same client", first == Sage.Client);
            await Ask("expect workers", "0");
            Report("pumps", PlayerLoop.GetCurrentPlayerLoop().subSystemList
                .SelectMany(phase => phase.subSystemList)
                .Count(system => system.type.Assembly == typeof(Sage).Assembly));
            await Sage.Wallet.List();
        }

        private static IEnumerator List(TaskCompletionSource<bool> listed)
        {
            var operation = Sage.Wallet.List();
            yield return operation;
            listed.SetResult(operation.Succeeded);
        }

        private sealed class Runner : MonoBehaviour { }
    }
}
