using System;
using System.Linq;
using System.Security.Cryptography;
using Xunit;

namespace SageUnity.Tests.Keys
{
    public class KeyFormTests
    {
        [Theory]
        [InlineData(KeyScheme.Ethereum)]
        [InlineData(KeyScheme.EthereumP256)]
        public void ARecoverableSignatureAndItsKeyPassInEveryForm(KeyScheme scheme) => World.Run(async world =>
        {
            SageClient client = (await world.Browser()).Tab();
            SageKeys keys = client.Keys;
            using SageKey key = await keys.Generate(scheme);
            SagePublicKey known = key.PublicKey;
            byte[] hash = await keys.Hash(SageHash.Keccak256, "move");
            SageSignature signature = await key.Sign("move");

            Assert.Equal(signature.Bytes, (await key.SignHash(hash)).Bytes);
            Assert.Equal(signature.Bytes, (await keys.SignatureFromVrs(signature.V.Value, signature.R, signature.S, scheme)).Bytes);
            Assert.Equal(signature.Raw, (await keys.SignatureFromBytes(signature.Der, scheme)).Bytes);
            Assert.True(known == await keys.RecoverFromHash(hash, signature, scheme));
            Assert.True(known != await keys.Recover("other", signature, scheme));
            Assert.False(await known.Verify("move", await keys.SignatureFromVrs((byte)(1 - signature.V), signature.R, signature.S, scheme)));
            foreach (byte[] form in new[] { signature.Bytes, signature.Raw, signature.Der })
            {
                Assert.True(await known.VerifyHash(hash, form, new SignatureOptions { RejectHighS = true }));
                Assert.False(await known.Verify("other", form));
            }

            byte[][] points = { known.Compressed, known.Bytes, known.Uncompressed };
            Assert.Equal(new[] { 33, 64, 65 }, points.Select(point => point.Length));
            foreach (byte[] point in points)
            {
                Assert.Equal(known, await keys.PublicKeyFromBytes(point, scheme));
            }

            Assert.Equal(key.Address.ToLowerInvariant(), known.Account.ToString());
            Assert.Equal(key.Address, await client.Addresses.Format(await client.Addresses.Parse(known.Account.ToString())));
            Assert.Equal(known, (await keys.FromPem(await key.ExportPem(), scheme)).PublicKey);
        });

        [Fact]
        public void EachSchemeVerifiesWhatItSignsAndSurvivesExport() => World.Run(async world =>
        {
            SageKeys keys = (await world.Browser()).Tab().Keys;
            var wrapped = new SignatureOptions { Wrapping = MessageWrapping.Bytes };
            foreach (KeyScheme scheme in Enum.GetValues<KeyScheme>())
            {
                using SageKey key = await keys.Generate(scheme);
                using SageKey copy = await keys.FromBytes(await key.ExportBytes(), scheme);
                SageSignature signature = await copy.Sign("move", wrapped);
                Assert.True(await key.PublicKey.Verify("<Bytes>move</Bytes>", signature), scheme.ToString());
                Assert.False(await key.PublicKey.Verify("move", signature), scheme.ToString());
            }
        });

        [Fact]
        public void AServerOnDotNetExchangesKeysSignaturesAndSecrets() => World.Run(async world =>
        {
            SageKeys keys = (await world.Browser()).Tab().Keys;
            byte[] message = { 1, 2, 3 };
            using var server = ECDsa.Create(ECCurve.NamedCurves.nistP384);
            SagePublicKey trusted = await keys.PublicKeyFromPem(server.ExportSubjectPublicKeyInfoPem());
            Assert.Equal(KeyScheme.P384, trusted.Scheme);
            Assert.Null(trusted.Address);
            Assert.Equal(trusted, await keys.PublicKeyFromDer(server.ExportSubjectPublicKeyInfo()));
            Assert.True(await trusted.Verify(message, server.SignData(message, HashAlgorithmName.SHA384)));

            using SageKey same = await keys.FromDer(server.ExportECPrivateKey());
            Assert.True(server.VerifyData(message, (await same.Sign(message)).Der, HashAlgorithmName.SHA384, DSASignatureFormat.Rfc3279DerSequence));
            Assert.Equal(server.ExportECPrivateKey(), await same.ExportDer(PrivateKeyFormat.Sec1));

            using SageKey own = await keys.Generate(KeyScheme.P384);
            using var ours = ECDiffieHellman.Create();
            ours.ImportFromPem(own.PublicKey.Pem);
            using var theirs = ECDiffieHellman.Create(server.ExportParameters(true));
            Assert.Equal(theirs.DeriveRawSecretAgreement(ours.PublicKey), await own.SharedSecret(trusted));
        });

        [Fact]
        public void ASubstrateKeyIsDerivedAndBackedUp() => World.Run(async world =>
        {
            SageClient client = (await world.Browser()).Tab();
            SageKeys keys = client.Keys;
            using SageKey alice = await keys.FromUri("//Alice");
            using SageKey child = await alice.Derive("//stash/1");
            Assert.Equal(await World.AddressOf("//Alice//stash/1"), child.Address);
            Assert.Equal("15oF4uVJwmo4TdGW7VfQxNLavjCXviqxT9S1MgbjMNHr6Sp5", await client.Addresses.Format(alice.PublicKey.Account, 0));
            Assert.Equal(child.PublicKey, (await keys.FromJson(await child.ExportJson("pw"), "pw")).PublicKey);

            string phrase = await keys.GeneratePhrase();
            Assert.Equal(phrase, await (await keys.FromPhrase(phrase.ToUpperInvariant())).ExportPhrase());
            using SageKey guarded = await keys.FromPhrase(phrase, KeyScheme.Ed25519, "//game", "pw");
            Assert.Equal(await World.AddressOf(phrase + "//game///pw", "ed25519"), guarded.Address);
            await World.Fails(SageErrorCode.NotSupported, guarded.ExportPhrase());
        });

        [Fact]
        public void AHandleEndsWithDisposeAndServesOneClient() => World.Run(async world =>
        {
            TestBrowser browser = await world.Browser();
            SageClient client = browser.Tab(), other = browser.Tab();
            SageKey key = await client.Keys.Generate();
            await other.Keys.Generate();
            await World.Fails(SageErrorCode.KeyDisposed, other.Wallet.Connect(key));

            SageOperation<SageSignature> begun = key.Sign("move");
            key.Dispose();
            key.Dispose();
            Assert.True(await key.PublicKey.Verify("move", await begun));
            await World.Fails(SageErrorCode.KeyDisposed, key.Sign("move"));
            await World.Fails(SageErrorCode.KeyDisposed, key.ExportBytes());
            client.Dispose();
            key.Dispose();
            await World.Fails(SageErrorCode.Closed, key.Sign("move"));
        });
    }
}
