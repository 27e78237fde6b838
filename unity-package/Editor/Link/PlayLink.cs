using System;
using System.IO;

namespace SageUnity.Editor
{
    /// <summary>Serves the bridge to a browser tab, and carries to it the frames that a build gives to the jslib.</summary>
    internal sealed class PlayLink : IDisposable
    {
        private readonly LinkIdentity identity;
        private readonly BridgeFiles files;
        private readonly string projectName;
        private readonly LoopbackServer server;
        private readonly TabChannels channels;

        public PlayLink(string projectFolder, BridgeFiles files)
        {
            this.files = files;
            projectName = Path.GetFileName(projectFolder);
            identity = LinkIdentity.Load(projectFolder);
            channels = new TabChannels(!identity.IsNew);
            server = new LoopbackServer(identity.Port);
            server.Start(Answer);
        }

        /// <summary>Holds the secret, so it is never logged. A browser does not send what follows the #.</summary>
        public string Address => Origin + "/#" + identity.Token;

        /// <summary>What the developer should know if the usual port was taken, or else null.</summary>
        public string PortWarning => server.Port == identity.Port ? null
            : "Another program has port " + identity.Port + ", so the SAGE tab is at " + Origin + " for now. Wallets will ask for permission again, and the guest is another account.";

        private string Host => "127.0.0.1:" + server.Port;

        private string Origin => "http://" + Host;

        public ISageTransport OpenBridge() => channels.Open("bridge");

        public ISageTransport OpenGenerator() => channels.Open("generator");

        /// <inheritdoc cref="TabChannels.ShouldOpenTab"/>
        public bool ShouldOpenTab() => channels.ShouldOpenTab();

        public void Dispose()
        {
            channels.FailAll("The editor is reloading its scripts, or quitting.");
            server.Dispose();
        }

        private void Answer(HttpExchange request)
        {
            // Host stops a site whose name resolves to this machine. Origin stops a site that asks for the address outright.
            string origin = request.Header("Origin");
            if (request.Path == null)
            {
                request.Answer("400 Bad Request", "Only GET is served.");
            }
            else if (request.Header("Host") != Host || (origin != Origin && (origin != null || request.WantsSocket)))
            {
                request.Answer("403 Forbidden", "Only the page at " + Origin + " may ask.");
            }
            else if (request.Path == "/link")
            {
                AnswerLink(request);
            }
            else if (files.ReadForTab(request.Path == "/" ? BridgeFiles.Page : request.Path.TrimStart('/')) is byte[] file)
            {
                request.Answer("200 OK", request.Path.EndsWith(".js", StringComparison.Ordinal) ? "text/javascript" : "text/html", file);
            }
            else
            {
                request.Answer("404 Not Found", "There is no such file.");
            }
        }

        /// <summary>A browser hides why a WebSocket was refused, so the tab first asks the same address without one.</summary>
        private void AnswerLink(HttpExchange request)
        {
            bool isClaim = request.Query("claim") == "true";
            if (!identity.Accepts(request.Query("token")))
            {
                request.Answer("401 Unauthorized", "The token is not this project's.");
            }
            else if (!channels.HasRoom(isClaim))
            {
                request.Answer("409 Conflict", "Another tab has the link.");
            }
            else if (request.WantsSocket)
            {
                channels.Serve(new TabSocket(request.AcceptSocket()), isClaim);
            }
            else
            {
                request.Answer("200 OK", files.Version + "\n" + projectName);
            }
        }
    }
}
