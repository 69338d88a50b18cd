using System.Text.Json;
using Retx.Tests.Captures.Support;
using Retx.Tests.Support;

namespace Retx.Tests.Captures;

/// <summary>Damages frames whose truth is known, and counts the repairs that miss it. docs/repair.md quotes the counts.</summary>
public class FalseRepairTests(ITestOutputHelper log)
{
    private const int NordicFrameAt = 21;
    private readonly Random random = new(9);

    [Fact]
    public void InTheIntactFramesOfARealCapture()
    {
        byte[] capture = File.ReadAllBytes(Repository.SharedData("captures/ble_surplife.pcapng"));
        byte[][] intact = [.. RepairRun.PacketsOf(capture).Where(packet => (packet[8] & 1) != 0)];

        AssertFewAreFalse(272, intact, NordicFrameAt, 0.5, bits => Damage.Mixed(random, bits, Damage.Run));
    }

    [Fact]
    public void InWifiTraffic()
    {
        IEnumerable<byte[]> Exchange(int sequence)
        {
            byte[] payload = NextPayload(200);
            IEnumerable<byte[]> sent = Enumerable.Range(0, random.Next(1, 5))
                .Select(i => Air.Wifi(payload, sequence, retry: i > 0, duration: (byte)(44 + 30 * (i / 2))));
            return [.. sent, Air.WifiAck((byte)random.Next(4))];
        }

        byte[][] traffic = [.. Enumerable.Range(0, 4000).SelectMany(Exchange).Select(frame => Sniff.Radiotap(frame))];

        AssertFewAreFalse(127, traffic, Sniff.RadiotapBytes, 0.5, bits => Damage.Mixed(random, bits, Damage.Descrambled));
    }

    [Fact]
    public void InIeee802154Traffic()
    {
        IEnumerable<byte[]> Exchange(int sequence) =>
            [.. Enumerable.Repeat(Air.Ieee802154(NextPayload(116), sequence), random.Next(1, 5)), Air.Ieee802154Ack(sequence)];

        byte[][] traffic = [.. Enumerable.Range(0, 7000).SelectMany(Exchange)];

        AssertFewAreFalse(195, traffic, 0, 0.5, bits => Damage.Mixed(random, bits, Damage.Symbol));
    }

    // Three flips have the syndrome of one in 2 n / 2^16 of the frames, and no copy tells them apart.
    [Fact]
    public void WhereOnlyASixteenBitSyndromeCanHelp()
    {
        byte[][] traffic = [.. Enumerable.Range(0, 10000).Select(i => Air.Ieee802154(random.Bytes(30), i))];

        AssertFewAreFalse(195, traffic, 0, 0.9, bits => Damage.Scattered(random, bits, random.Next(30) == 0 ? 3 : 1));
    }

    // A search for one flip would "repair" 1016 / 2^16 of these frames, about 30, and each of them falsely.
    [Fact]
    public void NoiseUnderASixteenBitCrcIsLeftAlone()
    {
        var run = RepairRun.Of(195, Enumerable.Range(0, 4000)
            .Select(i => Air.Ieee802154(random.Bytes(116), i).Flip(i % 2 == 0 ? [] : Damage.Noise(random, 300, 200))));

        Assert.InRange(run["damaged"], 1998, 2000); // Noise passes the CRC in 2000 / 2^16 frames.
        Assert.Equal(0, run["repaired"]);
    }

    // Half are readings that differ in a bit or two, which gives every frame many valid neighbours.
    private byte[] NextPayload(int longest) =>
        random.Next(2) == 0 ? [.. new byte[11], (byte)random.Next(4)] : random.Bytes(random.Next(1, 5) * longest / 4);

    private void AssertFewAreFalse(
        int linkType, byte[][] sent, int frameAt, double damagedShare, Func<int, IEnumerable<int>> damage)
    {
        byte[][] received = [.. sent.Select(packet => random.NextDouble() < damagedShare
            ? packet.Flip(damage(8 * (packet.Length - frameAt)).Select(bit => bit + 8 * frameAt))
            : packet)];

        var run = RepairRun.Of(linkType, received);

        (byte[][] output, JsonElement[] repairs) = (run.Packets, run.Repairs);
        int wrong = repairs.Select(row => row.GetProperty("frame").GetInt32() - 1).Count(i => !output[i].SequenceEqual(sent[i]));
        log.WriteLine($"{sent.Length} frames, {run["damaged"]} damaged, {repairs.Length} repaired, {wrong} wrong");

        // At the design's share of 0.025%, 4,000 repairs hold 1 wrong one; 4 or more, which fail, have a chance of 2%.
        Assert.InRange(repairs.Length, 4000, sent.Length);
        Assert.True(wrong < 0.001 * repairs.Length, $"{wrong} of {repairs.Length} repairs are wrong");
    }
}
