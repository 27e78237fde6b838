using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Net.WebSockets;
using System.Security.Cryptography;
using System.Text;

namespace SageUnity.Editor
{
    /// <summary>One GET request and its answer. Mono's own HttpListener cannot accept a WebSocket.</summary>
    internal sealed class HttpExchange
    {
        // Cookies are shared by every port of 127.0.0.1, so a head can be long.
        private const int MaxHeadBytes = 64 * 1024;

        /// <summary>RFC 6455, section 1.3.</summary>
        private const string HandshakeGuid = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";

        private readonly Stream stream;
        private readonly Dictionary<string, string> headers = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        private string query = string.Empty;

        private HttpExchange(Stream stream)
        {
            this.stream = stream;
        }

        /// <summary>Null unless the request is a well-formed GET.</summary>
        public string Path { get; private set; }

        public bool WantsSocket => "websocket".Equals(Header("Upgrade"), StringComparison.OrdinalIgnoreCase) && Header("Sec-WebSocket-Key") != null;

        public static HttpExchange Read(Stream stream)
        {
            var exchange = new HttpExchange(stream);
            string[] lines = ReadHead(stream).Split(new[] { "\r\n" }, StringSplitOptions.RemoveEmptyEntries);
            string[] start = (lines.FirstOrDefault() ?? string.Empty).Split(' ');
            foreach (string[] header in lines.Skip(1).Select(line => line.Split(new[] { ':' }, 2)))
            {
                // A repeated header is joined, so that it matches nothing.
                string earlier = exchange.Header(header[0]);
                exchange.headers[header[0]] = (earlier == null ? null : earlier + ",") + header.Last().Trim();
            }

            if (start.Length == 3 && start[0] == "GET")
            {
                string[] target = start[1].Split(new[] { '?' }, 2);
                exchange.Path = target[0];
                exchange.query = target.ElementAtOrDefault(1) ?? string.Empty;
            }

            return exchange;
        }

        public string Header(string name) => headers.TryGetValue(name, out string value) ? value : null;

        public string Query(string name) =>
            query.Split('&').FirstOrDefault(pair => pair.StartsWith(name + "=", StringComparison.Ordinal))?.Substring(name.Length + 1) ?? string.Empty;

        public void Answer(string status, string text) => Answer(status, "text/plain", Encoding.UTF8.GetBytes(text));

        public void Answer(string status, string type, byte[] body)
        {
            WriteHead(
                status,
                "Content-Type: " + type + "; charset=utf-8",
                "Content-Length: " + body.Length,
                "Cache-Control: no-store",
                "Connection: close",
                "Cross-Origin-Resource-Policy: same-origin",
                "X-Content-Type-Options: nosniff",
                "X-Frame-Options: DENY");
            stream.Write(body, 0, body.Length);
        }

        public WebSocket AcceptSocket()
        {
            using var sha = SHA1.Create();
            byte[] proof = sha.ComputeHash(Encoding.ASCII.GetBytes(Header("Sec-WebSocket-Key") + HandshakeGuid));
            WriteHead("101 Switching Protocols", "Upgrade: websocket", "Connection: Upgrade", "Sec-WebSocket-Accept: " + Convert.ToBase64String(proof));
            stream.ReadTimeout = stream.WriteTimeout = System.Threading.Timeout.Infinite;
            return WebSocket.CreateFromStream(stream, true, null, System.Threading.Timeout.InfiniteTimeSpan);
        }

        /// <summary>A byte at a time, so that nothing after the head is consumed. Empty if it is cut short or too long.</summary>
        private static string ReadHead(Stream stream)
        {
            const uint BlankLine = 0x0d0a0d0a;
            var head = new StringBuilder();
            for (uint last = 0; last != BlankLine;)
            {
                int next = stream.ReadByte();
                if (next < 0 || head.Length == MaxHeadBytes)
                {
                    return string.Empty;
                }

                head.Append((char)next);
                last = (last << 8) | (uint)next;
            }

            return head.ToString();
        }

        private void WriteHead(string status, params string[] lines) =>
            stream.Write(Encoding.ASCII.GetBytes("HTTP/1.1 " + status + "\r\n" + string.Join("\r\n", lines) + "\r\n\r\n"));
    }
}
