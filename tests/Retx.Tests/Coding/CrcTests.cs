using System.IO.Hashing;
using CsCheck;
using Retx.Coding.Crc;
using Retx.Numerics;
using Retx.Tests.Support;

namespace Retx.Tests.Coding;

public class CrcTests
{
    // Check values of "123456789" from Cook, "Catalogue of parametrised CRC algorithms".
    [Theory]
    [InlineData("crc16-802154", 72, true, 0x2189UL)]
    [InlineData("crc24-ble", 72, true, 0xC25A56UL)]
    [InlineData("crc32", 72, true, 0xCBF43926UL)]
    [InlineData("nr", 3824, false, 0x31C3UL)]
    [InlineData("nr", 3825, false, 0xCDE703UL)]
    [InlineData("custom:width=24,poly=0x800063", 72, false, 0x23EF52UL)]
    [InlineData("custom:width=5,poly=0x05,init=0x1f,xorout=0x1f", 72, true, 0x19UL)]
    [InlineData("custom:width=64,poly=0x42f0e1eba9ea3693", 72, false, 0x6C40DF5F0B497347UL)]
    public void MatchesTheCatalogue(string spec, int payloadBits, bool leastSignificantFirst, ulong expected)
    {
        var (type, settings) = CrcCatalog.All.Parse(spec);
        CrcAlgorithm crc = type.Create(settings)(payloadBits)!;
        BitString message = leastSignificantFirst
            ? BitString.FromBytes("123456789"u8)
            : BitString.Parse(string.Concat("123456789".Select(c => $"{(int)c:B8}")));

        ulong check = crc.Compute(message, message.Length);

        Assert.Equal(expected, leastSignificantFirst ? check : crc.Mirror(check));
    }

    [Fact]
    public void Crc32AgreesWithTheRuntime() => Property.Holds(Gen.Byte.Array[0, 100], bytes =>
        Assert.Equal(Crc32.HashToUInt32(bytes), StandardCrcs.Crc32.Compute(BitString.FromBytes(bytes), 8 * bytes.Length)));

    [Fact]
    public void TheStartValueIsRecoveredFromAFrame() =>
        Property.Holds(Gen.Select(Gen.Byte.Array[1, 40], Gen.ULong[0, 0xFFFFFF]), test =>
    {
        var frame = BitString.FromBytes(test.Item1);
        new CrcAlgorithm(24, 0x00065B, test.Item2).AppendTo(frame);
        Assert.Equal(test.Item2, StandardCrcs.Ble.RecoverStart(frame));
    });

    [Fact]
    public void TheSearchAgreesWithTryingEveryPattern() =>
        Property.Holds(Gen.Select(Gen.Bool.Array[45], Gen.Int[0, 44].ArrayUnique[0, 9]), test =>
    {
        var crc = new CrcAlgorithm(8, 0x07, 0x5A, 0xFF);
        (bool[] bits, int[] suspects) = test;
        ulong[] passing =
            [.. Enumerable.Range(0, 1 << suspects.Length).Select(i => (ulong)i).Where(i => crc.Syndrome(Flipped(i)) == 0)];
        ulong[] byDistance = crc.FlipSyndromes(bits.Length);

        CrcSolutions found = CrcSearch.Solve(
            crc.Syndrome(Flipped(0)), [.. suspects.Select(i => byDistance[^(i + 1)])], out ulong flips);

        Assert.Equal((CrcSolutions)Math.Min(passing.Length, 2), found);
        Assert.True(found == CrcSolutions.None || passing.Contains(flips));

        BitString Flipped(ulong pattern) => BitString.Parse(string.Concat(bits.Select((bit, i) =>
            bit ^ (suspects.Contains(i) && (pattern >> Array.IndexOf(suspects, i) & 1) != 0) ? '1' : '0')));
    });
}
