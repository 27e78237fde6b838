using System;
using UnityEngine;
using UnityEngine.Events;

namespace SageUnity
{
    /// <summary>Shows one asset: it hands the asset's fields to whatever the Inspector wires them to.</summary>
    [AddComponentMenu("SAGE/Sage Asset View")]
    public sealed class SageAssetView : MonoBehaviour
    {
        [SerializeField]
        private FieldBinding[] fields = Array.Empty<FieldBinding>();

        [SerializeField]
        private UnityEvent<AssetRecord> onChanged = new UnityEvent<AssetRecord>();

        [SerializeField]
        private UnityEvent<string> onError = new UnityEvent<string>();

        /// <summary>The asset, or null. It is set after <c>Awake</c> and before <c>Start</c>.</summary>
        public AssetRecord Asset { get; private set; }

        /// <summary>Invoked with the asset at first, and after each change.</summary>
        public UnityEvent<AssetRecord> OnChanged => onChanged;

        /// <summary>Invoked with the message when <see cref="Transition"/> fails. The Console gets it too.</summary>
        public UnityEvent<string> OnError => onError;

        /// <summary>Shows this asset. <see cref="SageAssetSpawner"/> calls it.</summary>
        public void Show(AssetRecord asset)
        {
            Asset = asset ?? throw new ArgumentNullException(nameof(asset));
            foreach (FieldBinding binding in fields)
            {
                binding.Show(asset);
            }

            onChanged.Invoke(asset);
        }

        /// <summary>Makes the transition of this name, with the asset as its one input.</summary>
        public void Transition(string transition)
        {
            if (Asset == null)
            {
                Fail(new SageError(SageErrorCode.InvalidArgument, "The Sage Asset View on " + name + " shows no asset."));
            }
            else
            {
                Sage.Transition(transition, Asset.Id).Then(_ => { }, Fail);
            }
        }

        private void Fail(SageError error)
        {
            if (error.Code != SageErrorCode.Closed)
            {
                Debug.LogWarning(error);
                onError.Invoke(error.Message);
            }
        }

        [Serializable]
        private sealed class FieldBinding
        {
            [Tooltip("A field of the asset, such as health, or id.")]
            public string field = "";

            public UnityEvent<string> onText = new UnityEvent<string>();

            [Tooltip("For a number. A float is exact only up to 16,777,216.")]
            public UnityEvent<float> onNumber = new UnityEvent<float>();

            public void Show(AssetRecord asset)
            {
                SageValue value = asset.Value.Find(field);
                if (value == null)
                {
                    Debug.LogWarning("A Sage Asset View asks for the field \"" + field + "\", which this lacks: " + asset);
                    return;
                }

                onText.Invoke(value.Kind == SageValueKind.Text ? value.AsText() : value.ToString());
                if (value.Kind == SageValueKind.Integer)
                {
                    onNumber.Invoke((float)value.AsInteger());
                }
            }
        }
    }
}
