using System;
using System.Collections.Generic;
using System.Linq;
using UnityEngine;

namespace SageUnity
{
    /// <summary>While enabled, keeps one instance of a prefab under this object for each asset that the player owns.</summary>
    [AddComponentMenu("SAGE/Sage Asset Spawner")]
    public sealed class SageAssetSpawner : MonoBehaviour
    {
        private readonly Dictionary<AssetId, GameObject> instances = new Dictionary<AssetId, GameObject>();

        [SerializeField]
        [Tooltip("A Sage Asset View on its root is given the asset.")]
        private GameObject prefab = null;

        [SerializeField]
        [Tooltip("The asset type, such as Fish. Empty for every asset.")]
        private string kind = "";

        private SageInventory inventory;

        /// <summary>The instance of an asset, or null.</summary>
        public GameObject Find(AssetId id) => instances.TryGetValue(id, out GameObject instance) ? instance : null;

        /// <summary>An asset's type is a variant at its top, or one with data below. A field that merely names a type does not count.</summary>
        private static bool HasKind(SageValue value, string kind, bool isTop) => value.Kind switch
        {
            SageValueKind.Variant => string.Equals(value.Name, kind, StringComparison.OrdinalIgnoreCase) || HasKind(value.Inner, kind, false),
            SageValueKind.Record => value.Fields.Any(field => (isTop || !field.Value.Inner.IsNone) && HasKind(field.Value, kind, false)),
            _ => false,
        };

        private void OnEnable()
        {
            inventory = Sage.Inventory;
            inventory.AssetAdded += Show;
            inventory.AssetChanged += Show;
            inventory.AssetRemoved += Remove;
            foreach (AssetRecord asset in inventory)
            {
                Show(asset);
            }
        }

        private void OnDisable()
        {
            inventory.AssetAdded -= Show;
            inventory.AssetChanged -= Show;
            inventory.AssetRemoved -= Remove;
            foreach (GameObject instance in instances.Values)
            {
                Destroy(instance);
            }

            instances.Clear();
        }

        private void Show(AssetRecord asset)
        {
            if (!string.IsNullOrWhiteSpace(kind) && !HasKind(asset.Value, kind.Trim(), true))
            {
                Remove(asset);
            }
            else if (prefab == null)
            {
                Debug.LogError("The Sage Asset Spawner on " + name + " has no prefab.");
            }
            else
            {
                // Unity's own == also finds an instance that the game has destroyed.
                GameObject instance = Find(asset.Id);
                if (instance == null)
                {
                    instances[asset.Id] = instance = Instantiate(prefab, transform);
                    instance.name = prefab.name + " " + asset.Id;
                }

                var view = instance.GetComponent<SageAssetView>();
                if (view != null)
                {
                    view.Show(asset);
                }
            }
        }

        private void Remove(AssetRecord asset)
        {
            if (instances.Remove(asset.Id, out GameObject instance))
            {
                Destroy(instance);
            }
        }
    }
}
