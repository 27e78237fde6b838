using System.Linq;
using System.Threading.Tasks;
using Xunit;

namespace SageUnity.Tests.Keys
{
    public class BadInputTests
    {
        private const string Phrase = "legal winner thank year wave sausage worth useful legal winner thank yellow";

        private static byte[] Filled(int length, byte value) => Enumerable.Repeat(value, length).ToArray();

        private static async Task<string> Refused<T>(SageErrorCode code, string says, SageOperation<T> operation)
        {
            string message = (await World.Fails(code, operation)).Message;
            Assert.Contains(says, message);
            return message;
        }

        [Fact]
        public void EachFaultInAKeyHasItsOwnError() => World.Run(async world =>
        {
            SageClient client = (await world.Browser()).Tab();
            SageKeys keys = client.Keys;
            await Refused(SageErrorCode.WrongLength, "32 bytes, and this has 31", keys.FromBytes(Filled(31, 1), KeyScheme.Ethereum));
            await Refused(SageErrorCode.WrongLength, "66 bytes, and this has 32", keys.FromBytes(Filled(32, 1), KeyScheme.P521));
            await Refused(SageErrorCode.WrongLength, "33 or 64 or 65", keys.PublicKeyFromBytes(Filled(20, 1), KeyScheme.P256));
            await Refused(SageErrorCode.InvalidPrivateKey, "zero", keys.FromBytes(new byte[32], KeyScheme.Ecdsa));
            await Refused(SageErrorCode.InvalidPrivateKey, "zero", keys.FromBytes(new byte[64], KeyScheme.Sr25519));
            await Refused(SageErrorCode.InvalidPrivateKey, "out of range", keys.FromBytes(Filled(32, 255), KeyScheme.P256));
            await Refused(SageErrorCode.InvalidPublicKey, "not a point", keys.PublicKeyFromBytes(Filled(64, 1), KeyScheme.Ethereum));
            await Refused(SageErrorCode.InvalidPublicKey, "not a point", keys.PublicKeyFromBytes(Filled(32, 255), KeyScheme.Sr25519));
            await Refused(SageErrorCode.InvalidPublicKey, "small order", keys.PublicKeyFromBytes(new byte[32], KeyScheme.Ed25519));
            await Refused(SageErrorCode.InvalidAddress, "checksum", client.Addresses.Parse("5GrwvaEF5zXb26Fz9rcQpDWS57CtERHpNehXCPcNoHGKutQZ"));
            await Refused(SageErrorCode.InvalidAddress, "checksum", client.Addresses.Parse("0xF39Fd6e51aad88F6F4ce6aB8827279cffFb92266"));

            using SageKey plain = await keys.Generate(KeyScheme.P256);
            using SageKey alice = await keys.FromUri("//Alice");
            string json = await alice.ExportJson("right");
            await Refused(SageErrorCode.WrongPassword, "password is wrong", keys.FromJson(json, "wrong"));
            await Refused(SageErrorCode.PasswordRequired, "password", keys.FromJson(json, null));
            await Refused(SageErrorCode.InvalidArgument, "empty", alice.ExportJson(""));
            await Refused(SageErrorCode.InvalidKeyFile, "PUBLIC KEY", keys.PublicKeyFromPem(await plain.ExportPem()));
            await Refused(SageErrorCode.InvalidKeyFile, "P256", keys.FromPem(await plain.ExportPem(), KeyScheme.Ethereum));
            await Refused(SageErrorCode.InvalidPublicKey, "one curve", plain.SharedSecret(alice.PublicKey));
            await Refused(SageErrorCode.NotSupported, "not accounts", client.Wallet.Connect(plain));
            await Refused(SageErrorCode.NotSupported, "PEM", alice.ExportPem());
            await World.Fails(SageErrorCode.InvalidArgument, keys.FromUri(null));
            await World.Fails(SageErrorCode.InvalidArgument, plain.Sign((string)null));
            await World.Fails(SageErrorCode.InvalidArgument, plain.SharedSecret(null));
            await World.Fails(SageErrorCode.InvalidArgument, client.Wallet.Connect((SageKey)null));
        });

        [Fact]
        public void AMalformedSignatureIsAnErrorAndAWrongOneIsFalse() => World.Run(async world =>
        {
            SageKeys keys = (await world.Browser()).Tab().Keys;
            using SageKey key = await keys.FromPhrase(Phrase, KeyScheme.Ethereum);
            SageSignature good = await key.Sign("move");
            const SageErrorCode malformed = SageErrorCode.MalformedSignature;

            Assert.False(await key.PublicKey.Verify("move", await keys.SignatureFromVrs(0, good.R, good.S - 1)));
            await Refused(malformed, "this has 63", key.PublicKey.Verify("move", Filled(63, 1)));
            await Refused(malformed, "zero", key.PublicKey.Verify("move", new byte[65]));
            await Refused(malformed, "out of range", key.PublicKey.Verify("move", Filled(64, 255)));
            await Refused(malformed, "DER", key.PublicKey.Verify("move", good.Der.Append((byte)0).ToArray()));
            await Refused(malformed, "this is 2", keys.SignatureFromVrs(2, good.R, good.S));
            await Refused(malformed, "negative", keys.SignatureFromVrs(0, -1, good.S));
            await Refused(malformed, "with its v", keys.Recover("move", good.Raw));
            await Refused(malformed, "zero", keys.Verify(key.Address, "move", new byte[65]));
            await Refused(SageErrorCode.WrongLength, "32 bytes", key.SignHash(Filled(31, 1)));
            await Refused(SageErrorCode.InvalidArgument, "too weak", key.Sign("move", new SignatureOptions { Hash = SageHash.XxHash256 }));
            Assert.False(await keys.Verify(SageHex.Format(new byte[32]), "move", new byte[64]));
        });

        [Fact]
        public void APhraseIsReadAsPeopleTypeItAndNeverRepeated() => World.Run(async world =>
        {
            SageClient client = (await world.Browser()).Tab();
            SageKeys keys = client.Keys;
            string[] words = Phrase.Split(' ');
            string address = (await keys.FromPhrase(Phrase)).Address;
            foreach (string typed in new[]
            {
                "  " + Phrase.ToUpperInvariant().Replace(" ", " \u00a0\t") + "\r\n",
                string.Join(", ", words),
                string.Join("\r\n", words.Select((word, at) => $"{at + 1}. {word}")),
                string.Join("\n", Enumerable.Range(0, 6).Select(row => $"{row + 1}){words[row]}  {row + 7}){words[row + 6]}")),
            })
            {
                Assert.Equal(Phrase, await keys.ValidatePhrase(typed));
                Assert.Equal(address, (await keys.FromUri(typed)).Address);
            }

            string[] messages =
            {
                await Refused(SageErrorCode.InvalidPhrase, "Word 6 ", keys.FromPhrase(Phrase.Replace("sausage", "sausages"))),
                await Refused(SageErrorCode.InvalidPhrase, "checksum", keys.ValidatePhrase(Phrase.Replace("yellow", "year"))),
                await Refused(SageErrorCode.InvalidPhrase, "this has 11", keys.FromUri(Phrase.Replace(" yellow", ""))),
                await Refused(SageErrorCode.InvalidDerivation, "soft", keys.FromUri(Phrase + "/sausage", KeyScheme.Ed25519)),
                await Refused(SageErrorCode.InvalidDerivation, "empty", keys.FromUri(Phrase + "//sausage//")),
                await Refused(SageErrorCode.InvalidDerivation, "m/44'", keys.FromUri(Phrase + "//sausage", KeyScheme.Ethereum)),
                await Refused(SageErrorCode.InvalidDerivation, "not hex", keys.FromUri("0xsausage")),
                await Refused(SageErrorCode.InvalidKeyFile, "JSON", keys.FromJson(Phrase, "sausage")),
                await Refused(SageErrorCode.InvalidAddress, "address", client.Addresses.Parse(Phrase)),
            };
            Assert.All(messages, message => Assert.DoesNotContain(words, message.Contains));
            await Refused(SageErrorCode.InvalidDerivation, "empty", keys.FromUri(" "));
            await Refused(SageErrorCode.InvalidArgument, "not 13", keys.GeneratePhrase(13));
            await Refused(SageErrorCode.WrongLength, "this has 15", keys.PhraseFromEntropy(new byte[15]));
        });
    }
}
