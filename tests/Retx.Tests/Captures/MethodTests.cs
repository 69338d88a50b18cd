using CsCheck;
using Retx.Captures.Recovery;
using Retx.Tests.Captures.Support;
using Retx.Tests.Support;

namespace Retx.Tests.Captures;

public class MethodTests
{
    private static readonly byte[] Payload = new Random(1).Bytes(40);
    private static readonly byte[] Advertisement = Air.Ble(Payload[..30]);

    [Fact]
    public void AnIntactCopyRepairsFramesBeforeAndAfterIt()
    {
        var run = RepairBle(Advertisement.Flip(20, 77, 130, 131, 200), Advertisement, Advertisement.Flip(25, 90, 270));

        Assert.Equal(["copy", "copy"], run.Methods);
        Assert.All(run.Packets, packet => Assert.Equal(Sniff.Ble(Advertisement), packet));
        Assert.Equal((0, 2), (run["new_content"], run["seen_intact"]));
    }

    // Any two copies differ in 16 bits, which is more than a search may try.
    [Fact]
    public void ThreeDamagedCopiesVote()
    {
        var run = RepairBle([.. Enumerable.Range(0, 3).Select(i => Advertisement.Flip(Comb(8, i)))]);

        Assert.Equal(["vote", "vote", "vote"], run.Methods);
        Assert.All(run.Packets, packet => Assert.Equal(Sniff.Ble(Advertisement), packet));
        Assert.Equal((3, 0), (run["new_content"], run["seen_intact"]));
    }

    // 2^12 patterns against 2^24 syndromes are within the bound, and 2^16 are not.
    [Theory]
    [InlineData(6, 2)]
    [InlineData(8, 0)]
    public void TwoDamagedCopiesAreSearchedAsFarAsTheCrcAllows(int errorsInEach, int repaired)
    {
        byte[][] copies = [Advertisement.Flip(Comb(errorsInEach, 0)), Advertisement.Flip(Comb(errorsInEach, 9))];

        var run = RepairBle(copies);

        Assert.Equal(Enumerable.Repeat("search", repaired), run.Methods);
        Assert.Equal(copies.Select(copy => Sniff.Ble(repaired > 0 ? Advertisement : copy)), run.Packets);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0, 1)]
    [InlineData(0, 2)]
    public void DescrambledErrorsAreFoundAtEveryPosition(params int[] channelErrors)
    {
        var random = new Random(2);
        int[] errors = [.. Damage.Descramble(channelErrors)];
        byte[][] sent = [.. Enumerable.Range(0, 8 * 68).Select(i => Air.Wifi(random.Bytes(40), i))];

        var run = RepairWifi([.. sent.Select((frame, at) => frame.Flip(errors.Select(bit => at + bit)))]);

        Assert.Equal(Enumerable.Repeat("syndrome", sent.Length), run.Methods);
        Assert.Equal(sent.Select(frame => Sniff.Radiotap(frame)), run.Packets);
    }

    [Theory]
    [InlineData("copy", 1, 1)]
    [InlineData("search", 2, 0)]
    [InlineData("vote", 3, 0)]
    public void WifiCopiesKeepTheirOwnRetryBitAndDuration(string method, int damaged, int intact)
    {
        byte[][] sent = [.. Enumerable.Range(0, damaged + intact).Select(i => Air.Wifi(Payload, 7, i > 0, (byte)(44 + 73 * i)))];
        int errors = method == "vote" ? 14 : 5;

        var run = RepairWifi([.. sent.Select((frame, i) => i < damaged ? frame.Flip(Comb(errors, 33 + 3 * i)) : frame)]);

        Assert.Equal(Enumerable.Repeat(method, damaged), run.Methods);
        Assert.Equal(sent.Select(frame => Sniff.Radiotap(frame)), run.Packets);
        Assert.Equal(intact, run["seen_intact"]);
    }

    // The neighbour differs in one bit of the payload, and so in part of the CRC. It is valid, and it wins any vote.
    [Fact]
    public void ASimilarFrameIsNotTakenForACopy()
    {
        byte[] neighbour = Air.Ble(Payload[..30].Flip(100));
        byte[] damaged = Advertisement.Flip(40, 190);
        Assert.InRange(Air.Differences(damaged, neighbour).Length, 3, 16);

        var run = RepairBle(neighbour, neighbour.Flip(50, 70), damaged, neighbour.Flip(90, 150), neighbour.Flip(33, 210));

        byte[][] expected = [neighbour, neighbour, damaged, neighbour, neighbour];
        Assert.Equal(expected.Select(frame => Sniff.Ble(frame)), run.Packets);
    }

    // Flipping the terms of x^16 + x^12 + x^5 + 1 turns one valid frame into another.
    [Fact]
    public void AFrameHalfwayBetweenTwoIsCountedAndLeftAlone()
    {
        byte[] first = Air.Ieee802154(Payload), halfway = first.Flip(100, 104), second = halfway.Flip(111, 116);

        var run = RepairRun.Of(195, first, halfway, second);

        Assert.Equal((2, 1, 0), (run["intact"], run["ambiguous"], run["repaired"]));
        Assert.Equal(halfway, run.Packets[1]);
    }

    [Fact]
    public void ARepairMayNotContradictTheLengthOfABleFrame()
    {
        byte[] wrongLength = Air.BlePdu([0x02, 31, .. Payload[..30]]);

        var run = RepairBle(wrongLength.Flip(100));

        Assert.Equal((1, 0), (run["damaged"], run["repaired"]));
    }

    [Fact]
    public void EachConnectionsStartValueIsLearned() => Property.Holds(Gen.UInt[0, 0xFFFFFF].Array[2], starts =>
    {
        byte[][] sent = [.. Enumerable.Range(0, 12)
            .Select(i => Sniff.Ble(Air.Ble(Payload[..(i / 2)], starts[i % 2]), (uint)i % 2))];

        var run = RepairRun.Of(251, sent.Select((packet, i) => i < 4 ? packet.Flip(50 + i) : packet));

        Assert.Equal(sent, run.Packets);
    }, count: 10);

    [Fact]
    public void TwoPacketsWithTheSameErrorDoNotSetTheStartValue()
    {
        byte[] sent = Sniff.Ble(Air.Ble([], 0x123456), 77);

        var run = RepairRun.Of(251, sent.Flip(55), sent.Flip(55), sent);

        Assert.Equal((3, 0), (run["unchecked"], run["repaired"]));
        Assert.Contains("CRC start value", run.Tool.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnFcsOverwrittenWithRssiAndLqiOrZerosIsRecognized(bool zeros)
    {
        var random = new Random(3);
        byte[][] packets = [.. Enumerable.Range(0, 1000)
            .Select(i => i % 2 == 0 ? Air.Ieee802154(Payload, i / 6) : Air.Ieee802154Ack(i / 6))
            .Select(frame => (byte[])[.. frame[..^2], Reading(-40), Reading(0xE0)])];

        var run = RepairRun.Of(195, packets);

        Assert.Equal((0, 0), (run["damaged"], run["repaired"]));
        Assert.Equal(packets, run.Packets);
        Assert.Contains("overwrite the FCS", run.Tool.Error, StringComparison.Ordinal);

        byte Reading(int least) => zeros ? (byte)0 : (byte)(least + random.Next(16));
    }

    [Fact]
    public void ASnifferThatOverwritesDoesNotHinderAnother()
    {
        var writer = new CaptureWriter();
        byte[] frame = Air.Ieee802154(Payload);
        var overwritten = Enumerable.Range(200, 20).Select(rssi => writer.Packet([.. frame[..^2], (byte)rssi, 0xEA], 1));

        var run = RepairRun.Of(CaptureWriter.Join([
            writer.Section(), writer.Interface(195), writer.Interface(195),
            .. overwritten, writer.Packet(frame), writer.Packet(frame.Flip(9, 99)),
        ]));

        Assert.Equal((20, 1), (run["unchecked"], run["repaired"]));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(100, 100)]
    public void ARiskyRepairNeedsACaptureWhereTheDamageIsLight(int frames, int accepted)
    {
        double[] risks = [.. Enumerable.Repeat(400.0 / 65536, frames)];

        Assert.Equal(accepted, RiskLimits.CountAccepted(risks, damaged: frames));
        Assert.Equal(0, RiskLimits.CountAccepted(risks, damaged: 2 * frames));
    }

    private static IEnumerable<int> Comb(int errors, int shift) => Enumerable.Range(1, errors).Select(k => 25 * k + shift);

    private static RepairRun RepairBle(params byte[][] frames) => RepairRun.Of(251, frames.Select(frame => Sniff.Ble(frame)));

    private static RepairRun RepairWifi(byte[][] frames) => RepairRun.Of(127, frames.Select(frame => Sniff.Radiotap(frame)));
}
