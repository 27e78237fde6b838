// One small API before and after changes, each of which breaks a game but for the addition.
using UnityEngine;

namespace Before
{
    public enum Code { Kept = 1, Renumbered = 2 }

    public sealed class Removed { }

    public sealed class Shop : MonoBehaviour
    {
        [SerializeField]
        internal int price = 1;

        public int Stock { get; set; }

        public void Buy(int count = 1) { }

        public void Hidden() { }
    }
}

namespace After
{
    public enum Code { Kept = 1, Renumbered = 3 }

    public sealed class Shop : MonoBehaviour
    {
        [SerializeField]
        internal int cost = 1;

        public int Stock { get; private set; }

        public void Buy(int count) { }

        public void Added() { }

        internal void Hidden() { }
    }
}
