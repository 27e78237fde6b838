using System;
using System.IO;
using System.Security.Cryptography;
using System.Text;

namespace SageUnity.Editor
{
    /// <summary>A project's port and secret token. The browser ties wallet permissions and guest keys to the port, so it is kept.</summary>
    internal sealed class LinkIdentity
    {
        /// <summary>Unity's template for version control leaves this folder out.</summary>
        public const string FileName = "UserSettings/SageLink.txt";

        // Below the ranges from which systems pick ports of their own.
        private const int FirstPort = 20000;
        private const int PortCount = 9000;
        private const int TokenBytes = 32;

        private LinkIdentity(int port, string token, bool isNew)
        {
            Port = port;
            Token = token;
            IsNew = isNew;
        }

        public int Port { get; }

        public string Token { get; }

        /// <summary>Whether no tab can know this token yet.</summary>
        public bool IsNew { get; }

        public static LinkIdentity Load(string projectFolder)
        {
            string path = Path.Combine(projectFolder, FileName);
            SettingsText saved = ProjectFiles.ReadSettings(projectFolder, FileName);
            bool hasPort = int.TryParse(saved["port"], out int port) && port > 0 && port <= ushort.MaxValue;
            bool hasToken = saved["token"].Length == 2 * TokenBytes;
            if (!hasPort)
            {
                // From the folder's name, so that the port outlasts even the loss of the file.
                using var sha = SHA256.Create();
                port = FirstPort + (BitConverter.ToUInt16(sha.ComputeHash(Encoding.UTF8.GetBytes(projectFolder)), 0) % PortCount);
                saved["port"] = port.ToString();
            }

            if (!hasToken)
            {
                var secret = new byte[TokenBytes];
                using var random = RandomNumberGenerator.Create();
                random.GetBytes(secret);
                saved["token"] = SageHex.Format(secret).Substring(2);
            }

            if (!hasPort || !hasToken)
            {
                ProjectFiles.Write(path, saved.ToString());
            }

            return new LinkIdentity(port, saved["token"], !hasToken);
        }

        public bool Accepts(string token) =>
            CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(token), Encoding.UTF8.GetBytes(Token));
    }
}
