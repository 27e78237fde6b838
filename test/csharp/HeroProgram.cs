using System.Collections.Generic;
using SageUnity;
using static Probe;

namespace Chain
{
    /// <summary>The vectors of HeroJam.</summary>
    internal static class Vectors
    {
        public static void Run(string chain)
        {
            void Vector(int number, SageTransition move, Types.HeroAction action)
            {
                var ids = new List<AssetId>(move.Inputs).ConvertAll(id => (uint)id.Value);
                Show(chain + " move " + number, () => Describe(move));
                Show(chain + " call " + number, () => Describe(Calls.HeroJamSage.StateTransition(new Types.TransitionIdentifier.HeroJam(action), ids, null)));
            }

            Vector(0, Transitions.Create(), new Types.HeroAction.Create());
            Vector(1, Transitions.Work(WorkType.Hunt, ActionTime.Long, 42), new Types.HeroAction.Work(WorkType.Hunt, ActionTime.Long));
            Show(chain + " Assets(7)", () => Describe(Storage.HeroJamSage.Assets(7)));
            Show(chain + " AssetOwners(//Alice,0,7)", () => Describe(Storage.HeroJamSage.AssetOwners(Alice, 0, 7)));

            string hero = Hex(new HeroJamAsset { Id = 42, AssetType = AssetType.Hero, Energy = 100, Balance = 5 });
            Show(chain + " asset", () => hero);
            Show(chain + " picked", () => new object[] { Pick<HeroJamAsset>(hero).Id, Pick<HeroJamAsset>(hero).Energy });
        }
    }
}
