using System;
using System.IO;
using System.Linq;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Xunit;

namespace SageUnity.Tests.Keys
{
    public class VectorTests
    {
        private static readonly string VectorsPath = Path.Combine(NodeHost.RepoRoot, "../shared/vectors/keys.json");

        private static JsonArray Vectors(string name)
        {
            JsonArray vectors = JsonNode.Parse(File.ReadAllText(VectorsPath))[name].AsArray();
            Assert.NotEmpty(vectors);
            return vectors;
        }

        [VectorsFact]
        public void RecoverableKeysGiveThePublishedValues() => World.Run(async world =>
        {
            SageKeys keys = (await world.Browser()).Tab().Keys;
            foreach (JsonNode vector in Vectors("recoverable"))
            {
                KeyScheme scheme = (string)vector["curve"] == "p256" ? KeyScheme.EthereumP256 : KeyScheme.Ethereum;
                string message = (string)vector["message"];
                using SageKey key = await keys.FromBytes(SageHex.Parse((string)vector["privateKey"]), scheme);
                SageSignature signature = await key.Sign(message);

                Assert.Equal((string)vector["privateKey"], SageHex.Format(await key.ExportBytes()));
                Assert.Equal((string)vector["publicKey"], key.PublicKey.ToString());
                Assert.Equal((string)vector["address"], key.Address);
                Assert.Equal((string)vector["signature"], signature.ToString());
                Assert.True(await key.PublicKey.Verify(message, signature));
                Assert.Equal(key.PublicKey, await keys.Recover(message, signature, scheme));
            }
        });

        [VectorsFact]
        public void PhrasesGiveThePublishedValues() => World.Run(async world =>
        {
            SageKeys keys = (await world.Browser()).Tab().Keys;
            foreach (JsonNode vector in Vectors("bip39"))
            {
                byte[] entropy = await keys.PhraseToEntropy((string)vector["phrase"]);
                Assert.Equal((string)vector["entropy"], SageHex.Format(entropy));
                Assert.Equal((string)vector["phrase"], await keys.PhraseFromEntropy(entropy));
                Assert.Equal(Convert.ToInt32((string)vector["checksumBits"], 2), (await keys.Hash(SageHash.Sha256, entropy))[0] >> 4);
            }
        });

        [Fact]
        public void PhrasesFollowBip39AndBip44() => World.Run(async world =>
        {
            SageKeys keys = (await world.Browser()).Tab().Keys;
            string zeros = await keys.PhraseFromEntropy(new byte[16]);
            Assert.Equal(string.Concat(Enumerable.Repeat("abandon ", 11)) + "about", zeros);
            Assert.StartsWith("0xc55257c360c07c72029aebc1b53c05ed", SageHex.Format(await keys.PhraseToSeed(zeros, "TREZOR")));

            string hardhat = string.Concat(Enumerable.Repeat("test ", 11)) + "junk";
            Assert.Equal("0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266", (await keys.FromPhrase(hardhat, KeyScheme.Ethereum)).Address);
            Assert.Equal("0x70997970C51812dc3A010C7d01b50e0d17dc79C8", (await keys.FromPhrase(hardhat, KeyScheme.Ethereum, "m/44'/60'/0'/0/1")).Address);
            foreach (int words in new[] { 12, 15, 18, 21, 24 })
            {
                Assert.Equal(words / 3 * 4, (await keys.PhraseToEntropy(await keys.GeneratePhrase(words))).Length);
            }
        });

        [Fact]
        public void Eip191GivesTheSignatureInTheWeb3Manual() => World.Run(async world =>
        {
            SageKeys keys = (await world.Browser()).Tab().Keys;
            using SageKey key = await keys.FromUri("0x4c0883a69102937d6231471b5dbb6204fe5129617082792ae468d01a3f362318", KeyScheme.Ethereum);
            byte[] published = SageHex.Parse("0xb91467e570a6466aa9e9876cbcd013baba02900b8979d43fe208a4a4f339f5fd6007e74cd82e037b800186422fc2da167c747ef045e5d18a5f5d4300f8e1a0291c");
            var personal = new SignatureOptions { Wrapping = MessageWrapping.Eip191 };

            Assert.Equal((await keys.SignatureFromBytes(published, KeyScheme.Ethereum)).Bytes, (await key.Sign("Some data", personal)).Bytes);
            Assert.Equal("0x2c7536E3605D9C16a7a3D7b1898e529396a65c23", (await keys.Recover("Some data", published, options: personal)).Address);
            Assert.True(await keys.Verify(key.Address, "Some data", published));
            Assert.False(await keys.Verify(key.Address, "Other data", published));
        });

        [Theory]
        [InlineData(SageHash.Sha256, "0xefd48b2aacb6a8fd1140dd9cd45e81d69d2c877b56aaf991c34d0ea84eaf3716f7cb1c942d657c41d436c7a1b6e29f65f3e900dbb9aff4064dc4ab2f843acda8")]
        [InlineData(SageHash.Sha512, "0x8496a60b5e9b47c825488827e0495b0e3fa109ec4568fd3f8d1097678eb97f002362ab1adbe2b8adf9cb9edab740ea6049c028114f2460f96554f61fae3302fe")]
        public void NoncesFollowRfc6979WithTheChosenHash(SageHash hash, string expected) => World.Run(async world =>
        {
            SageKeys keys = (await world.Browser()).Tab().Keys;
            using SageKey key = await keys.FromBytes(SageHex.Parse("c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721"), KeyScheme.P256);
            var options = new SignatureOptions { Hash = hash, KeepHighS = true };
            Assert.Equal(expected, (await key.Sign("sample", options)).ToString());

            options.ExtraEntropy = new byte[] { 1 };
            SageSignature salted = await key.Sign("sample", options);
            Assert.NotEqual(expected, salted.ToString());
            Assert.True(await key.PublicKey.Verify("sample", salted, options));
        });

        [Fact]
        public void HashesMatchOtherImplementations() => World.Run(async world =>
        {
            SageKeys keys = (await world.Browser()).Tab().Keys;
            byte[] data = Enumerable.Range(0, 300).Select(value => (byte)value).ToArray();
            Assert.Equal(SHA256.HashData(data), await keys.Hash(SageHash.Sha256, data));
            Assert.Equal(SHA384.HashData(data), await keys.Hash(SageHash.Sha384, data));
            Assert.Equal(SHA512.HashData(data), await keys.Hash(SageHash.Sha512, data));
            foreach ((SageHash hash, string text, string start) in new[]
            {
                (SageHash.Keccak256, "", "0xc5d2460186f7233c927e7db2dcc703c0"),
                (SageHash.Sha3_256, "", "0xa7ffc6f8bf1ed76651c14756a061d662"),
                (SageHash.Sha224, "abc", "0x23097d223405d8228642a477bda255b3"),
                (SageHash.Blake2b128, "", "0xcae66941d9efbd404e4d88758ea67670"),
                (SageHash.Blake2b256, "", "0x0e5751c026e543b2e8ab2eb06099daa1"),
                (SageHash.Blake2b512, "abc", "0xba80a53f981c4d0d6a2797b69f12f6e9"),
                (SageHash.XxHash64, "", "0x99e9d85137db46ef"),
                (SageHash.XxHash128, "System", "0x26aa394eea5630e07c48ae0c9558cef7"),
                (SageHash.XxHash256, "", "0x99e9d85137db46ef4bbea33613baafd5"),
            })
            {
                Assert.StartsWith(start, SageHex.Format(await keys.Hash(hash, text)));
            }
        });

        private sealed class VectorsFactAttribute : FactAttribute
        {
            public VectorsFactAttribute()
            {
                Skip = File.Exists(VectorsPath) ? null : "../shared/vectors/keys.json is absent.";
            }
        }
    }
}
