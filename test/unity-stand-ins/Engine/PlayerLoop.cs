using System;
using System.Linq;

namespace UnityEngine.PlayerLoop
{
    public struct EarlyUpdate { }

    public struct Update
    {
        public struct ScriptRunBehaviourUpdate { }

        public struct ScriptRunDelayedTasks { }
    }
}

namespace UnityEngine.LowLevel
{
    public struct PlayerLoopSystem
    {
        public Type type;
        public PlayerLoopSystem[] subSystemList;
        public UpdateFunction updateDelegate;

        public delegate void UpdateFunction();
    }

    public class PlayerLoop
    {
        internal static PlayerLoopSystem Current { get; private set; } = GetDefaultPlayerLoop();

        public static PlayerLoopSystem GetDefaultPlayerLoop() => UnityStandIns.StandInPlayer.DefaultLoop();

        public static PlayerLoopSystem GetCurrentPlayerLoop() => Copy(Current);

        public static void SetPlayerLoop(PlayerLoopSystem loop) => Current = Copy(loop);

        // Unity hands out copies, so a change that is not set back has no effect.
        private static PlayerLoopSystem Copy(PlayerLoopSystem system)
        {
            system.subSystemList = system.subSystemList?.Select(Copy).ToArray();
            return system;
        }
    }
}
