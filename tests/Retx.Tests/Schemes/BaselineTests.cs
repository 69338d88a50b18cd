using Retx.Simulation;
using Retx.Tests.Support;

namespace Retx.Tests.Schemes;

public class BaselineTests
{
    private const int Frames = 100_000;
    private static readonly OperatingPoint OneInAHundred = OperatingPoint.Crossover(0.01);
    private static readonly LinkSpec Arq = new() { Scheme = "arq", Channel = "bsc", Bits = 100 };
    private static readonly double Fails = 1 - Math.Pow(0.99, 100);

    [Fact]
    public void ArqRoundsAreGeometric()
    {
        PointResult result = Arq.At(OneInAHundred, Frames);

        Assert.Equal(4, result.Counts.Rounds.Count);
        Assert.All(result.Counts.Rounds, (round, i) => Runs.AssertShare(Math.Pow(Fails, i + 1), round.Wrong, Frames));
        Assert.Equal((result.Counts.FrameErrors, 0), (result.Counts.Dropped, result.Counts.Undetected));
        Assert.Equal(result.TransmissionsPerFrame, result.FeedbackBitsPerFrame);
        result.AssertThroughput(1 - Fails);
    }

    [Fact]
    public void FlippedAcknowledgementsLoseFramesAndWasteTransmissions()
    {
        Counts counts = (Arq with { Scheme = "arq:retries=1", FeedbackBer = 0.2 }).At(OneInAHundred, Frames).Counts;

        Runs.AssertShare(Fails * 0.8 + (1 - Fails) * 0.2, counts.Rounds[1].Frames, Frames);
        Runs.AssertShare(Fails * (0.2 + 0.8 * Fails), counts.Dropped, Frames);
    }

    [Fact]
    public void ARealCrcIsSentAndSometimesFooled()
    {
        PointResult result = new LinkSpec { Channel = "bsc", Crc = "custom:width=4,poly=0x3", Bits = 60 }.At(
            OperatingPoint.Crossover(0.5), Frames);

        Assert.Equal(64, result.SymbolsPerFrame);
        Runs.AssertShare(1.0 / 16, result.Counts.Undetected, Frames);
        Assert.Equal(0, result.Throughput.Value);
    }

    [Fact]
    public void AllOfIncrementalRedundancyIsTheMotherCode()
    {
        var mother = new LinkSpec { Code = "conv:polys=13/15/17", Bits = 128 };

        PointResult whole = mother.AtEsN0(-2, Frames);
        PointResult inTwo = (mother with { Scheme = "ir:retries=1", Code = mother.Code + ",puncture=0/1/1" }).AtEsN0(-2, Frames);

        // Only the few frames that are right early and would be wrong with all bits make a difference, and they lower the rate.
        Assert.InRange(inTwo.Fer.Value, 0.85 * whole.Fer.Low, whole.Fer.High);
        Assert.Equal(2 * 131 * Frames + 131 * inTwo.Counts.Rounds[1].Frames, inTwo.Counts.Symbols);
    }

    [Fact]
    public void CombiningTwoCopiesAsSymbolsGainsThreeDecibels()
    {
        var link = new LinkSpec { Modulation = "64qam", Bits = 600 };

        PointResult once = link.AtEsN0(13.0103, 20_000);
        PointResult twice = (link with { Scheme = "chase:retries=1,stop=never,combine=symbols" }).AtEsN0(10, 20_000);

        Assert.Equal(once.Ber.Value, twice.Ber.Value, Runs.Sigmas * double.Hypot(once.BerError(), twice.BerError()));
    }
}
