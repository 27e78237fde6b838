using System;
using System.Globalization;
using System.Numerics;
using Xunit;

namespace SageUnity.Tests.Chain
{
    public class TokenAmountTests
    {
        private static readonly CultureInfo English = CultureInfo.InvariantCulture;

        [Fact]
        public void AgreesWithDecimalAndReadsItselfBackInEveryCulture()
        {
            var random = new Random(4);
            CultureInfo[] cultures = CultureInfo.GetCultures(CultureTypes.AllCultures);
            Assert.True(cultures.Length > 100, "This test needs the system's culture data.");
            foreach (CultureInfo culture in cultures)
            {
                long small = (random.NextInt64(1L << random.Next(1, 56)) * 10) + 1;
                Assert.Equal((small / 10_000m).ToString("N4", culture), TokenAmount.Format(small, 4, culture));

                var bytes = new byte[random.Next(1, 33)];
                random.NextBytes(bytes);
                var amount = new BigInteger(bytes, isUnsigned: true);
                int decimals = random.Next(0, 31);
                Assert.Equal(amount, TokenAmount.Parse(TokenAmount.Format(amount, decimals, culture), decimals, culture));
            }
        }

        [Theory]
        [InlineData("en-US", " 1,234.5 ", 1_234_500)]
        [InlineData("en-US", "1234.500000", 1_234_500)]
        [InlineData("en-US", ".001", 1)]
        [InlineData("en-US", "7.", 7000)]
        [InlineData("de-DE", "1.234,5", 1_234_500)]
        [InlineData("fr-FR", "1 234,5", 1_234_500)]
        [InlineData("de-CH", "1'234.5", 1_234_500)]
        [InlineData("en-IN", "1,23,456", 123_456_000)]
        [InlineData("ar-EG", "١٢٫٥", 12_500)]
        [InlineData("ja-JP", "１２.５", 12_500)]
        public void ReadsWhatAPlayerTypes(string culture, string text, long amount) => Assert.Equal(amount, TokenAmount.Parse(text, 3, new CultureInfo(culture)));

        [Theory]
        [InlineData("en-US", "1,5", "groups")]
        [InlineData("en-US", "0,500", "groups")]
        [InlineData("en-US", ",500", "groups")]
        [InlineData("de-DE", "1.5", "groups")]
        [InlineData("en-US", "0.0001", "3 digits")]
        [InlineData("en-US", "-1", "sign")]
        [InlineData("en-US", "1e3", "digits")]
        [InlineData("en-US", "1.2.3", "digits")]
        [InlineData("en-US", "1.000,5", "digits")]
        [InlineData("en-US", ".", "digits")]
        [InlineData("en-US", null, "digits")]
        public void RefusesWhatItWouldHaveToGuessOrRound(string culture, string text, string cause)
        {
            Assert.Contains(cause, Assert.Throws<FormatException>(() => TokenAmount.Parse(text, 3, new CultureInfo(culture))).Message);
            Assert.False(TokenAmount.TryParse(text, 3, out _, new CultureInfo(culture)));
        }

        [Fact]
        public void FormatsTheLargestBalanceExactlyAndNeverRoundsUp()
        {
            Assert.Equal("340,282,366,920,938,463,463.374607431768211455", TokenAmount.Format(BigInteger.Pow(2, 128) - 1, 18, English));
            Assert.Equal("1.99", TokenAmount.Format(1999, 3, English, 2));
            Assert.Equal("-1.5", TokenAmount.Format(-1500, 3, English));
            Assert.Equal("0", TokenAmount.Format(-1, 3, English, 2));
            Assert.Equal("100", TokenAmount.Format(100, 0, English));
            Assert.Throws<ArgumentOutOfRangeException>(() => TokenAmount.Format(1, -1));
        }

        [Fact]
        public void TheChainsOwnAmountsCarryItsSymbolInThePlayersCulture()
        {
            var chain = new ChainInfo { TokenSymbol = "AJUN", TokenDecimals = 12 };
            CultureInfo outer = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = new CultureInfo("de-DE");
            try
            {
                Assert.Equal("1.234,5 AJUN", chain.FormatAmount(1_234_500_000_000_000));
                Assert.Equal(1_234_500_000_000_000, chain.ParseAmount("1.234,5 ajun"));
                Assert.Throws<FormatException>(() => chain.ParseAmount("1 DOT"));
            }
            finally
            {
                CultureInfo.CurrentCulture = outer;
            }
        }
    }
}
