using System.Text.Json.Nodes;
using Xunit;
using static SageUnity.Tests.World;

namespace SageUnity.Tests.Chain
{
    public class AddressTests
    {
        private const string Alice = "5GrwvaEF5zXb26Fz9rcQpDWS57CtERHpNehXCPcNoHGKutQY";
        private static readonly AccountId AliceId = AccountId.FromHex("0xd43593c715fdd31c61141abd04a99fd6822c8558854ccde39a5684e7a56da27d");

        [Fact]
        public void AgreesWithPolkadotJsOnEveryKindOfPrefixBeforeConnecting() => Run(async world =>
        {
            SageAddresses addresses = (await world.Browser()).Tab().Addresses;
            int[] prefixes = { 0, 2, 42, 63, 64, 255, 256, 1328, 16383 };
            JsonNode expected = await NodeHost.Call("formatElsewhere", AliceId.ToString(), prefixes);
            for (int i = 0; i < prefixes.Length; i++)
            {
                var address = (string)expected[i];
                Assert.Equal(address, await addresses.Format(AliceId, prefixes[i]));
                Assert.Equal(Alice, await addresses.Format(address));
                Assert.Equal((AliceId, prefixes[i]), (await addresses.Parse(address), (int)await addresses.PrefixOf(address)));
                Assert.Equal((true, prefixes[i] == 42), (await addresses.IsValid(address), await addresses.IsValid(address, 42)));
            }

            Assert.Null(await addresses.PrefixOf(AliceId.ToString()));
            const string Eip55 = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";
            Assert.Equal(Eip55, await addresses.Format(await addresses.Parse(Eip55.ToLowerInvariant())));
        });

        [Fact]
        public void RefusesWhatIsNoAddressWithoutRepeatingIt() => Run(async world =>
        {
            SageAddresses addresses = (await world.Browser()).Tab().Addresses;
            const string Phrase = "bottom drive obey lake curtain smoke basket hold race lonely fit walk";
            foreach (string text in new[] { null, "", Phrase, Alice[..^1], Alice.Replace('G', 'H'), "0x1234", "0x5AAeb6053F3E94C9b9A09f33669435E7Ef1BeAed" })
            {
                Assert.False(await addresses.IsValid(text));
                Assert.DoesNotContain("bottom", (await Fails(SageErrorCode.InvalidAddress, addresses.Parse(text))).Message);
            }

            Assert.Contains("checksum", (await Fails(SageErrorCode.InvalidAddress, addresses.Format(Alice.Replace('Y', 'Z')))).Message);
            await Fails(SageErrorCode.InvalidArgument, addresses.Format(AliceId, 16384));
            await Fails(SageErrorCode.InvalidAddress, addresses.Format(default(AccountId)));
        });

        [Fact]
        public void TakesTheConnectedChainsPrefixByDefault() => Run(async world =>
        {
            TestProxy proxy = await TestProxy.Before(await world.Devnet());
            await proxy.Rules(
                new { method = "state_call", replace = new[] { "SS58Prefix", "SS58Absent" } },
                new { method = "system_properties", result = new { ss58Format = 0 } });
            SageClient client = (await world.Browser()).Tab();
            await client.Connect(proxy);

            Assert.Equal("15oF4uVJwmo4TdGW7VfQxNLavjCXviqxT9S1MgbjMNHr6Sp5", await client.Addresses.Format(AliceId));
        });
    }
}
