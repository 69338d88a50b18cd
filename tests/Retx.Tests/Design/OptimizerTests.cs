using Retx.Design;
using Retx.Input;
using Retx.Simulation;
using Retx.Theory;
using static Retx.Tests.Theory.Cases;

namespace Retx.Tests.Design;

/// <summary>The search comes within 1% of the best that trying every value finds.</summary>
public class OptimizerTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(0, 1)]
    [InlineData(5, 1)]
    [InlineData(8, 2)]
    public void TheWindowWithTheLowestBerAtEqualEnergy(double spentDb, int retries)
    {
        string scheme = $"bitwise:policy=planned,retries={retries}";
        double best = Enumerable.Range(1, 128).Min(window =>
            Exact(LinkOf($"{scheme},window={window}"), spentDb - 10 * Math.Log10(1 + retries * window / 128.0)).Ber!.Value);
        foreach (string tuned in (string[])["window", "rate"])
        {
            var options =
                new OptimizationOptions { Schemes = [$"{scheme},{tuned}=auto"], Objective = Objective.Ber, EqualEnergy = true };
            Candidate found = Assert.Single(Rank(LinkOf("none"), OperatingPoint.EbN0Db(spentDb), options with { Frames = 8 }));
            AssertClose(best, found.Ber.Value, 0.01);
            Assert.Equal(spentDb, found.Confirmation.EbN0SpentDb!.Value, 1e-4);
            Assert.Contains($"{tuned}=", found.Scheme, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData(Objective.Throughput, 3, null, null)]
    [InlineData(Objective.Throughput, 5, 2e-3, null)]
    [InlineData(Objective.Throughput, 4, null, 30.0)]
    [InlineData(Objective.Energy, 3, null, null)]
    public void TheThresholdAndRetriesUnderLimits(Objective objective, double esN0Db, double? maxFer, double? maxFeedback)
    {
        Link link = LinkOf("none", bits: 64);
        double Merit(double throughput, double feedback, double symbols) =>
            objective == Objective.Energy ? throughput / (1 + 0.25 * feedback / symbols) : throughput;
        double best = Enumerable.Range(0, 600)
            .Select(i => $"bitwise:retries={i % 3 + 1},threshold={NumberText.Format((i / 3 + 1) / 100.0)}")
            .Select(scheme => Predictor.Exact(link.WithScheme(scheme), OperatingPoint.EsN0Db(esN0Db))!)
            .Where(row => !(row.Fer > maxFer || row.FeedbackBitsPerFrame > maxFeedback))
            .Max(row => Merit(row.Throughput!.Value, row.FeedbackBitsPerFrame!.Value, row.SymbolsPerFrame!.Value));

        Candidate found = Rank(link, OperatingPoint.EsN0Db(esN0Db), new()
        {
            Schemes = ["bitwise:threshold=auto"],
            Objective = objective,
            MaxRounds = 4,
            MaxFer = maxFer,
            MaxFeedbackBits = maxFeedback,
            FeedbackEnergy = 0.25,
            Frames = 8,
        })[0];
        Assert.Equal((true, LimitVerdict.Met), (found.IsExact, found.Limits));
        AssertClose(best, objective == Objective.Energy ? 1 / found.EnergyPerBit.Value : found.Throughput.Value, 0.01);
    }

    [Fact]
    public void TheCnsrThresholdBySimulation() => AssertNoneIsBetter(
        LinkOf("none", "rayleigh", 128, "qpsk"),
        12,
        ["cnsr"],
        Enumerable.Range(1, 30).Select(i => $"cnsr:threshold={NumberText.Format(i / 20.0)}"));

    [Fact]
    public void TheEstimatedSnrThresholdAndPartsBySimulation() => AssertNoneIsBetter(
        LinkOf("none", bits: 100, code: "conv:polys=7/5"),
        -2,
        ["estimated-snr"],
        Enumerable.Range(0, 65).Select(i =>
            $"estimated-snr:parts={1 << i % 5},threshold={NumberText.Format(i / 5 / 4.0 - 1.5)}"));

    [Fact]
    public void TheBestOfAllSchemes() => AssertNoneIsBetter(
        LinkOf("none", "rayleigh", 32),
        5,
        [],
        [
            "none", "arq", "chase", "vote:retries=3,search=12",
            .. Enumerable.Range(1, 8).SelectMany(i => new[]
            {
                $"cnsr:threshold={NumberText.Format(i / 8.0)},weakest=8", $"ccsr:threshold={NumberText.Format(i / 8.0)}",
                $"bitwise:retries=3,window={i}", $"bitwise:retries=3,threshold={NumberText.Format(i / 16.0)}",
            }),
        ]);

    [Fact]
    public void TheConfirmationIsARunOfTheGivenSeedWhateverTheThreads()
    {
        Link link = LinkOf("none", "rayleigh", 64);
        var options = new OptimizationOptions { Schemes = ["ccsr"], Frames = 64, Seed = 7, Threads = 1 };
        Candidate found = Rank(link, OperatingPoint.EsN0Db(6), options)[0];
        PointResult again = Simulator.Run(
            link.WithScheme(found.Scheme), OperatingPoint.EsN0Db(6), new() { Frames = 32 * 64, Seed = 7 }, Stop);
        Assert.Equal(again.Throughput, found.Throughput);
        Assert.Equal(found.Scheme, Rank(link, OperatingPoint.EsN0Db(6), options with { Threads = 2 })[0].Scheme);
    }

    [Fact]
    public void ALimitTooLowForTheFirstTrialsIsStillKept()
    {
        Link link = LinkOf("none", "rayleigh", 32);
        Candidate found = Rank(link, OperatingPoint.EsN0Db(12), new() { Schemes = ["cnsr"], MaxFer = 2e-3, Frames = 64 })[0];
        PointResult longer =
            Simulator.Run(link.WithScheme(found.Scheme), OperatingPoint.EsN0Db(12), new() { Frames = 65_536 }, Stop);
        Assert.NotEqual(LimitVerdict.Missed, found.Limits);
        Assert.InRange(longer.Fer.Low, 0, 2e-3);
    }

    [Fact]
    public void ACancelledSearchThrows() => Assert.ThrowsAny<OperationCanceledException>(() =>
        Optimizer.Rank(LinkOf("none"), OperatingPoint.EsN0Db(0), null, new CancellationToken(canceled: true)));

    private static IReadOnlyList<Candidate> Rank(Link link, OperatingPoint point, OptimizationOptions options) =>
        Optimizer.Rank(link, point, options, Stop);

    // All are judged on one noise that the search never met.
    private static void AssertNoneIsBetter(Link link, double esN0Db, string[] schemes, IEnumerable<string> everyValue)
    {
        var point = OperatingPoint.EsN0Db(esN0Db);
        double Throughput(string scheme) =>
            Simulator.Run(link.WithScheme(scheme), point, new() { Frames = 8192, Seed = 99 }, Stop).Throughput.Value;
        Candidate found = Rank(link, point, new() { Schemes = schemes, Frames = 1024 })[0];
        double best = everyValue.Max(Throughput), reached = Throughput(found.Scheme);
        Assert.True(reached >= 0.99 * best, $"{found.Scheme} gives {reached}, and the best is {best}.");
    }
}
