using UnityEditor;
using UnityEngine;

namespace SageUnity.Editor
{
    /// <summary>Generates C# from a node or a metadata file.</summary>
    internal sealed class GenerateWindow : EditorWindow
    {
        [SerializeField]
        private string input = "";

        [SerializeField]
        private string folder = "Assets/Generated/Chain";

        [SerializeField]
        private string codeNamespace = "";

        [SerializeField]
        private string pallets = "";

        [SerializeField]
        private string errorsFile = "";

        private static string Field(string label, string help, string value) => EditorGUILayout.TextField(new GUIContent(label, help), value);

        private void OnGUI()
        {
            input = Field("Address or file", "A node's ws:// or wss:// address, or the path of a metadata file.", input);
            folder = Field("Output folder", "Under Assets.", folder);
            codeNamespace = Field("Namespace", "Empty for the chain's name.", codeNamespace);
            pallets = Field("More pallets", "Pallets to generate beside SAGE, with commas between, or all.", pallets);
            errorsFile = Field("Error names file", "Names the game's error codes, with one Name = 102 on each line.", errorsFile);
            if (GUILayout.Button("Generate"))
            {
                SageGeneration.Queue.Add(new GenerationRequest
                {
                    Input = input.Trim(),
                    Folder = folder.Trim(),
                    Namespace = codeNamespace.Trim(),
                    Pallets = pallets,
                    ErrorsFile = errorsFile.Trim(),
                });
            }

            EditorGUILayout.HelpBox("The generator runs in the SAGE browser tab, and reports in the Console.", MessageType.Info);
        }
    }
}
