using System.IO;
using System.Linq;

namespace SageUnity.Editor
{
    /// <summary>The package's Editor/Bridge folder. Unity knows no .js asset, so each file's name has .bytes added.</summary>
    internal sealed class BridgeFiles
    {
        public const string Page = "sage-tab.html";

        private static readonly string[] ForTab = { Page, "sage-tab.js", "sage-worker.js", "sage-devnet.js", "sage-generator.js" };

        private readonly string folder;

        public BridgeFiles(string folder)
        {
            this.folder = folder;
            string missing = ForTab.FirstOrDefault(name => !File.Exists(PathOf(name)));
            if (missing != null)
            {
                throw new SageException(SageErrorCode.BridgeUnavailable, "The SAGE package lacks Editor/Bridge/" + missing + ".bytes. Import the whole package again.");
            }
        }

        /// <summary>Changes when the package is updated, which tells an open tab to reload.</summary>
        public long Version => ForTab.Max(name => File.GetLastWriteTimeUtc(PathOf(name)).Ticks);

        /// <summary>Null for any name but those that the tab needs.</summary>
        public byte[] ReadForTab(string name) => ForTab.Contains(name) ? Read(name) : null;

        public byte[] Read(string name) => File.ReadAllBytes(PathOf(name));

        private string PathOf(string name) => Path.Combine(folder, name + ".bytes");
    }
}
