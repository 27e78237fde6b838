using System.IO;
using UnityEditor.AssetImporters;
using UnityEngine;

namespace SageUnity.Editor
{
    /// <summary>Makes a game file a text asset, which the Inspector shows and <see cref="SageConnector"/> takes.</summary>
    [ScriptedImporter(1, "sage")]
    internal sealed class GameFileImporter : ScriptedImporter
    {
        public override void OnImportAsset(AssetImportContext ctx)
        {
            var text = new TextAsset(File.ReadAllText(ctx.assetPath));
            ctx.AddObjectToAsset("game", text);
            ctx.SetMainObject(text);
        }
    }
}
