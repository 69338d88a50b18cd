using Retx.Coding.Convolutional;
using Retx.Modulation;
using Retx.Numerics;
using Retx.Schemes;
using Retx.Schemes.EstimatedSnr;
using Retx.Simulation;
using Retx.Tests.Support;

namespace Retx.Tests.Schemes;

public class EstimatedSnrTests
{
    private static readonly LinkSpec Papers = new() { Code = "conv:polys=7/5", Bits = 498 };

    // Table 1 of Fujiwara, Yamamoto and Ren. Its dashes are the thresholds above 2.5 dB.
    [Theory]
    [InlineData(1, 2.169, 1.505, 0.715)]
    [InlineData(2, 2.367, 1.955, 1.497)]
    [InlineData(3, 2.463, 2.165, 1.842)]
    [InlineData(4, null, 2.286, 2.037)]
    [InlineData(5, null, 2.365, 2.163)]
    [InlineData(6, null, 2.421, 2.250)]
    public void TheThresholdsAreThePublishedOnes(int copies, double? one, double two, double three)
    {
        var thresholds = new PartThresholds(Decibels.ToRatio(2.5), 1000, 4, 0.9);
        double? InTable(int parts) =>
            Math.Round(Decibels.FromRatio(thresholds.Threshold(copies, parts)), 3) is double value and < 2.5 ? value : null;

        Assert.Equal([one, two, three], [InTable(1), InTable(2), InTable(3)]);
        Assert.Equal([0, 2, 3, 4], new[] { 2.51, two + 0.01, two - 0.01, three - 0.01 }.Select(db =>
            thresholds.PartsToAsk(Decibels.ToRatio(db), copies)));
    }

    // From a separate simulation, good to about 1%.
    [Theory]
    [InlineData(1, -2, 0.162, 3.07)]
    [InlineData(1, 1, 0.249, 2.00)]
    [InlineData(1, 2.5, 0.335, 1.50)]
    [InlineData(4, -2, 0.165, 3.07)]
    [InlineData(4, 1, 0.282, 2.00)]
    [InlineData(4, 2.5, 0.438, 1.50)]
    public void ThroughputAndDecoderLoadAreTheReferenceValues(int parts, double esN0Db, double bitsPerSymbol, double decodes)
    {
        const int Frames = 40_000;
        PointResult result = (Papers with { Scheme = $"estimated-snr:parts={parts}" }).AtEsN0(esN0Db, Frames);

        // A frame's rounds, and so its cost, vary by at most half a round.
        double sampling = Runs.Sigmas * 0.5 / Math.Sqrt(Frames);
        Assert.Equal(bitsPerSymbol, 498 / result.SymbolsPerFrame, bitsPerSymbol * (0.01 + sampling));
        Assert.Equal(decodes, result.DecodesPerFrame, 0.01 * decodes + sampling);
        Assert.InRange(result.Ber.Value, 0, 2e-5);
    }

    [Fact]
    public void TheUnionBoundAtThePapersThresholdIsTheReferenceValue() =>
        Assert.Equal(
            2.62e-5,
            DistanceSpectrum.BitErrorBound(DistanceSpectrum.Of(ConvolutionalCode.Parse("7/5")), Decibels.ToRatio(2.5)),
            0.005e-5);

    [Theory]
    [InlineData("7/5", 1, "bpsk")]
    [InlineData("7/5", 4, "bpsk")]
    [InlineData("133/171", 4, "qpsk")]
    public void ATargetBerIsKeptAtEverySnr(string polynomials, int parts, string modulation)
    {
        var link = new Link(Papers with
        {
            Scheme = $"estimated-snr:target-ber=3e-5,parts={parts}",
            Code = $"conv:polys={polynomials}",
            Modulation = modulation
        });
        Assert.All(
            Enumerable.Range(-4, 11),
            esN0Db => Assert.InRange(link.At(OperatingPoint.EsN0Db(esN0Db), 10_000).Ber.Value, 0, 3e-5));
    }

    [Fact]
    public void PartsAreResentInTurn()
    {
        var cycle = new CyclicParts(10, 4);
        cycle.Restart();

        Assert.Equal([0, 4, 8, 1, 5, 9, 2, 6], cycle.Take(3).ToArray());
        Assert.Equal([3, 7, 0, 4, 8], cycle.Take(2).ToArray());
        Assert.Equal(2, cycle.WholeCopies);
    }

    [Fact]
    public void TheReceiverIgnoresTheNoiseLevelThatItIsTold()
    {
        string Replies(float claimedDensity)
        {
            var protocol = Protocol.Create("estimated-snr:parts=4", new FrameFormat("conv:polys=7/5", payloadBits: 498));
            (Sender sender, Receiver receiver, Burst burst, Feedback feedback) =
                (protocol.CreateSender(), protocol.CreateReceiver(), new(), new());
            var random = new Random(1);
            string replies = "";
            sender.Send(random.Bits(498), burst);
            do
            {
                foreach (ref float sample in burst.InPhase)
                {
                    sample += random.Gaussian();
                }

                burst.NoiseDensity = claimedDensity;
                receiver.Receive(burst);
                receiver.Reply(feedback);
                replies += $"{feedback.Bits.Read(0, 3)} ";
            }
            while (sender.Resend(feedback, burst));
            return replies + receiver.Payload;
        }

        Assert.StartsWith("4 4 ", Replies(1e-6f), StringComparison.Ordinal);
        Assert.Equal(Replies(1e-6f), Replies(1e6f));
    }
}
