using SageUnity.Protocol;

namespace SageUnity
{
    public sealed partial class SageKeys
    {
        /// <summary>Makes a random BIP39 phrase of 12, 15, 18, 21 or 24 English words.</summary>
        public SageOperation<string> GeneratePhrase(int words = 12) => client.Start(Methods.KeysGeneratePhrase(words));

        /// <summary>Gives a typed phrase in lower case with single spaces, or fails with <see cref="SageErrorCode.InvalidPhrase"/> and the reason.</summary>
        public SageOperation<string> ValidatePhrase(string phrase) => client.Start(Methods.KeysValidatePhrase(phrase));

        /// <summary>The 16 to 32 bytes that a phrase spells.</summary>
        public SageOperation<byte[]> PhraseToEntropy(string phrase) => client.Start(Methods.KeysPhraseToEntropy(phrase));

        /// <summary>The phrase that spells 16, 20, 24, 28 or 32 bytes.</summary>
        public SageOperation<string> PhraseFromEntropy(byte[] entropy) => client.Start(Methods.KeysPhraseFromEntropy(entropy));

        /// <summary>BIP39's 64-byte seed, which BIP44 starts from. Substrate keys do not use it.</summary>
        public SageOperation<byte[]> PhraseToSeed(string phrase, string password = null) => client.Start(Methods.KeysPhraseToSeed(phrase, password));
    }
}
