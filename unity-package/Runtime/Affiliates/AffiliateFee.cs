using System;
using SageUnity.Protocol;

namespace SageUnity
{
    /// <summary>A season's fee that affiliates can share.</summary>
    public sealed class AffiliateFee
    {
        private readonly string name;
        private readonly SageTransition transition;

        private AffiliateFee(string name, SageTransition transition = null)
        {
            this.name = name;
            this.transition = transition;
        }

        /// <summary>The fee for more capacity.</summary>
        public static AffiliateFee Upgrade { get; } = new AffiliateFee("UpgradeAssetInventory");

        /// <summary>The fee for a purchase.</summary>
        public static AffiliateFee Buy { get; } = new AffiliateFee("TradeAsset");

        /// <summary>The fee for a transition with exactly these arguments. Its inputs do not matter.</summary>
        public static AffiliateFee Transition(SageTransition transition) => new AffiliateFee(null, transition);

        /// <summary>Goes on with the fee's id on chain.</summary>
        internal static SageOperation<T> Resolve<T>(SageClient client, AffiliateFee fee, Func<SageValue, SageOperation<T>> next) => fee?.name != null
            ? next(SageValue.Variant(fee.name))
            : client.Start(() => Methods.SageTransitionId(Wire.Required(fee?.transition).ToMove(client, null))).Bind(id => next(SageValue.Variant("StateTransition", id)));
    }
}
