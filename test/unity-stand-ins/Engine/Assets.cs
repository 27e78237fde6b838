using UnityStandIns;

namespace UnityEngine
{
    public class ScriptableObject : Object { }

    public class TextAsset : Object
    {
        public TextAsset(string text)
        {
            this.text = text;
        }

        public string text { get; }
    }

    public sealed class Resources
    {
        public static T Load<T>(string path) where T : Object => StandInPlayer.LoadResource(path) as T;
    }
}
