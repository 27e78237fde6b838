using System;
using System.Threading.Tasks;
using Penguin;

namespace SageUnity.Tests.Performance
{
    /// <summary>Feeds penguin 1 the fish that the test names, until it names none.</summary>
    public sealed class Counted : Scenario
    {
        public override async Task Run()
        {
            await Task.Yield();
            await Ask("before the first call");
            await Sage.Connect(Game.At(Setting("endpoint")));
            await Sage.Wallet.Connect();
            Report("owned", (await Sage.Inventory.Load()).Count);

            for (string fish; (fish = await Ask("next fish")) != "";)
            {
                TransitionResult eaten = await Sage.Transition(Transitions.Eat((AssetId)1, (AssetId)ulong.Parse(fish)));
                Report("meals", eaten.Mutated<Player>().Meals);
            }

            using SageSubscription watch = Sage.Market.Watch(_ => { });
            await watch.Ready;
            await Ask("quiet");
            await Task.Yield();
            Report("idleBytes", AllocatedBy(SageHost.Pump));
            Report("controlBytes", AllocatedBy(() => GC.KeepAlive(new object())));
        }

        private static long AllocatedBy(Action frame)
        {
            frame();
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int i = 0; i < 1000; i++)
            {
                frame();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}
