using CsCheck;
using Retx.Schemes;
using Retx.Schemes.Cnsr;
using Retx.Simulation;
using Retx.Tests.Support;

namespace Retx.Tests.Schemes;

public class CnsrTests
{
    private static readonly LinkSpec Papers = new() { Modulation = "qpsk", Channel = "rayleigh" };

    // From a separate simulation, whose shares of dropped frames have two digits. Long runs give 2.48% for the first.
    [Theory]
    [InlineData("cnsr:threshold=0.3508", "rayleigh", 1.479, 0.023)]
    [InlineData("cnsr:threshold=0.3508", "ofdm:subcarriers=512,taps=10", 1.479, 0.023)]
    [InlineData("chase", "rayleigh", 0.795, 0.0013)]
    public void ThroughputAndLossAreTheReferenceValues(string scheme, string channel, double throughput, double dropped)
    {
        PointResult result = (Papers with { Scheme = scheme, Channel = channel }).AtEbN0(12, 30_000);

        result.AssertThroughput(throughput, precision: 0.01);
        Runs.AssertShare(dropped, result.Counts.Dropped, 30_000, precision: 0.04);
    }

    [Fact]
    public void TwoTransmissionsGiveTheExactBer() =>
        (Papers with { Scheme = "cnsr:threshold=0.379,retries=1", Bits = 4096 }).AtEbN0(12, 10_000).AssertBer(6.83536e-4);

    [Fact]
    public void CcsrResendsItsWeakSymbolsBeforeItDecodes()
    {
        PointResult result = (Papers with { Scheme = "ccsr:threshold=0.379,retries=1" }).AtEbN0(12, 20_000);

        result.AssertBer(6.83536e-4);
        Assert.Equal((1, 20_000), (result.DecodesPerFrame, result.Counts.Rounds[0].Undecoded));
        Runs.AssertShare(1 - Math.Exp(-0.379), result.Counts.Symbols - 512 * 20_000, 512 * 20_000);
    }

    [Fact]
    public void WithNothingUnderTheThresholdOnlyTheWeakestOptionSavesTheFrame()
    {
        PointResult paper = (Papers with { Scheme = "cnsr:threshold=0" }).AtEbN0(25, 5000);
        PointResult beyond = (Papers with { Scheme = "cnsr:threshold=0,weakest=8" }).AtEbN0(25, 5000);

        Assert.Equal(1, paper.TransmissionsPerFrame);
        Assert.Equal(paper.Counts.Dropped, beyond.Counts.Rounds[1].Frames);
        Assert.True(beyond.Counts.Dropped < paper.Counts.Dropped / 50);
    }

    [Theory]
    [InlineData("cnsr", "none", 8)]
    [InlineData("cnsr", "none", 20)]
    [InlineData("ccsr", "none", 12)]
    [InlineData("cnsr", "wifi-ldpc", 1)]
    public void AutoIsWithinTwoPercentOfTheBestOnAGrid(string scheme, string code, double ebN0Db)
    {
        var link = new Link(Papers with { Scheme = $"{scheme}:threshold=auto", Code = code });
        var point = OperatingPoint.EbN0Db(ebN0Db);

        PointResult auto = link.At(point, 3000);

        double best = Enumerable.Range(-14, 19)
            .Max(step => link.WithScheme(FormattableString.Invariant($"{scheme}:threshold={Math.Pow(2, step / 2.0)}"))
                .At(point, 3000).Throughput.Value);
        Assert.InRange(auto.Throughput.Value, 0.98 * best, double.MaxValue);
        Assert.Equal(auto.Counts.Fingerprint(), link.WithScheme(auto.TunedScheme!).At(point, 3000).Counts.Fingerprint());
    }

    [Fact]
    public void ARequestIsReadBackAndIsNearItsEntropy() =>
        Property.Holds(Gen.Select(Gen.Int[1, 700], Gen.Double[0, 1], Gen.Bool, Gen.Int), test =>
    {
        (int symbols, double root, bool inRuns, int seed) = test;
        var random = new Random(seed);
        bool state = false;
        bool[] marks = [.. Enumerable.Range(0, symbols).Select(_ => random.NextDouble() < root * root)];
        bool[] wanted = inRuns ? [.. marks.Select(mark => state ^= mark)] : marks;
        SymbolRequest written = new(symbols), read = new(symbols);
        written.Wanted.CopyFrom(Samples.BitsOf(wanted));
        var feedback = new Feedback();

        written.Write(feedback.Bits);
        var reader = new FeedbackReader(feedback);
        read.Read(ref reader);

        Assert.Equal(Enumerable.Range(0, symbols).Where(i => wanted[i]), read.Positions().ToArray());
        int count = marks.Count(mark => mark);
        Assert.InRange(
            feedback.Bits.Length, 2, 2 + Math.Min(symbols, 11 + count * (2 + Math.Log2((double)symbols / Math.Max(count, 1)))));
    }, 500);

    [Fact]
    public void AnyBitsReadAsSomeRequest() => Property.Holds(Gen.Select(Gen.Int[1, 300], Gen.Bool.Array[0, 400]), test =>
    {
        var feedback = new Feedback();
        feedback.Bits.CopyFrom(Samples.BitsOf(test.Item2));
        var request = new SymbolRequest(test.Item1);
        var reader = new FeedbackReader(feedback);

        request.Read(ref reader);

        Assert.All(request.Positions().ToArray(), position => Assert.InRange(position, 0, test.Item1 - 1));
    });
}
