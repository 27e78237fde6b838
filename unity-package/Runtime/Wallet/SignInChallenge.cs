using System;
using System.Globalization;
using System.Linq;

namespace SageUnity
{
    /// <summary>What a game server asks a player to sign, to prove that the account is theirs.</summary>
    public sealed class SignInChallenge
    {
        private const int ShortestNonce = 8;

        /// <summary>Makes a challenge from what the server issued.</summary>
        /// <param name="domain">The server's host, such as <c>play.example.com</c>.</param>
        /// <param name="nonce">At least eight letters and digits that the server drew at random, and accepts once.</param>
        /// <param name="expiresAt">When the server stops accepting it. Only whole seconds count.</param>
        public SignInChallenge(string domain, string nonce, DateTimeOffset expiresAt)
        {
            Domain = domain;
            Nonce = nonce;
            ExpiresAt = expiresAt;
        }

        /// <summary>The server's host.</summary>
        public string Domain { get; }

        /// <summary>The server's random value.</summary>
        public string Nonce { get; }

        /// <summary>When the server stops accepting it.</summary>
        public DateTimeOffset ExpiresAt { get; }

        /// <summary>Why it cannot be signed, or null. A line break in a part would let it pose as another line of the text.</summary>
        internal string Fault =>
            string.IsNullOrEmpty(Domain) || Domain.Any(c => c <= ' ' || c > '~' || c == '/') ? "The domain must be a host in ASCII, such as play.example.com."
            : Nonce == null || Nonce.Length < ShortestNonce || Nonce.Any(c => c > '~' || !char.IsLetterOrDigit(c)) ? "The nonce must be at least eight ASCII letters and digits."
            : null;

        /// <summary>The text that this address signs. Servers build the same text, so it never changes.</summary>
        public string TextFor(string address) =>
            Domain + " asks you to sign in as\n" + address + "\n\nNonce: " + Nonce
            + "\nExpires: " + ExpiresAt.UtcDateTime.ToString("yyyy'-'MM'-'dd'T'HH':'mm':'ss'Z'", CultureInfo.InvariantCulture);
    }

    public sealed partial class SageWallet
    {
        /// <summary>Has the player sign a server's challenge. Send the server the result's address and signature.</summary>
        public SageOperation<SignedMessage> SignIn(SignInChallenge challenge)
        {
            string fault = challenge == null ? "The challenge is null." : challenge.Fault;
            return fault == null ? SignMessage(challenge.TextFor(Account?.Address)) : SageOperation<SignedMessage>.Failed(SageErrorCode.InvalidArgument, fault);
        }
    }
}
