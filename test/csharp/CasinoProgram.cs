using System.Collections.Generic;
using SageUnity;
using static Probe;

namespace Chain
{
    /// <summary>The vectors of CasinoJam. The test gives it a namespace for each metadata file.</summary>
    internal static class Vectors
    {
        public static void Run(string chain)
        {
            void Vector(int number, SageTransition move, Types.CasinoAction action, WithdrawKind payment)
            {
                var ids = new List<AssetId>(move.Inputs).ConvertAll(id => (uint)id.Value);
                Show(chain + " move " + number, () => Describe(move));
                Show(chain + " call " + number, () => Describe(Calls.CasinoJamSage.StateTransition(action, ids, payment)));
            }

            var native = new WithdrawKind.Payment(new NativeOrWithId.Native());
            var bandit = new AssetType.Machine(MachineType.Bandit);
            Vector(0, Transitions.CreatePlayer(), new Types.CasinoAction.Create(new AssetType.Player()), null);
            Vector(1, Transitions.Create(bandit), new Types.CasinoAction.Create(bandit), new WithdrawKind.Voucher());
            Vector(2, Transitions.DepositPlayer(TokenType.T1000, new Human { Id = 7 }), new Types.CasinoAction.Deposit(new AssetType.Player(), TokenType.T1000), native);
            Vector(3, Transitions.Gamble(MultiplierType.V4, 1, 2, 4, 3), new Types.CasinoAction.Gamble(MultiplierType.V4), new WithdrawKind.Payment(new NativeOrWithId.WithId(5)));
            Show(chain + " Assets(7)", () => Describe(Storage.CasinoJamSage.Assets(7)));
            Show(chain + " AssetOwners(//Alice,0,7)", () => Describe(Storage.CasinoJamSage.AssetOwners(Alice, 0, 7)));
            Show(chain + " AssetFunds(7,Payment(Native))", () => Describe(Storage.CasinoJamSage.AssetFunds(7, native)));

            string human = Hex(new Human { Id = 7, CollectionId = 1, Genesis = 20, SeatId = 3 });
            Show(chain + " asset", () => human);
            Show(chain + " picked", () => new object[] { Pick<Human>(human), Pick<Player>(human).Genesis, Pick<Asset>(human) is Human, Pick<Tracker>(human) == null, Pick<Machine>(human) == null });
            Show(chain + " fingerprints", () => new[] { Hidden(KindOf<Human>(), "Fingerprint"), Hidden(KindOf<Player>(), "Fingerprint") });
        }
    }
}
