using Retx.Simulation;

namespace Retx.Tests.Support;

/// <summary>Seeded simulations, and comparisons whose tolerance comes from their sample size.</summary>
internal static class Runs
{
    /// <summary>Four standard errors: a right result fails such a comparison once in 16,000.</summary>
    public const double Sigmas = 4;

    public static PointResult At(this LinkSpec spec, OperatingPoint point, long frames, ulong seed = 1) =>
        new Link(spec).At(point, frames, seed);

    public static PointResult At(this Link link, OperatingPoint point, long frames, ulong seed = 1) =>
        Simulator.Run(
            link,
            point,
            new SimulationOptions { Frames = frames, Seed = seed, Threads = 1 },
            TestContext.Current.CancellationToken);

    public static PointResult AtEsN0(this LinkSpec spec, double decibels, long frames) =>
        spec.At(OperatingPoint.EsN0Db(decibels), frames);

    public static PointResult AtEbN0(this LinkSpec spec, double decibels, long frames) =>
        spec.At(OperatingPoint.EbN0Db(decibels), frames);

    /// <summary>The standard error of the BER, from the spread of the frames' error counts.</summary>
    public static double BerError(this PointResult result)
    {
        double frames = result.Counts.Frames, mean = result.Counts.BitErrors / frames;
        return Math.Sqrt(((double)result.Counts.SquaredBitErrors / frames - mean * mean) / frames) / result.Link.Bits!.Value;
    }

    /// <summary><paramref name="precision"/> is the relative error of a reference that was itself simulated.</summary>
    public static void AssertBer(this PointResult result, double expected, double precision = 0) =>
        Assert.Equal(expected, result.Ber.Value, Sigmas * result.BerError() + precision * expected);

    public static void AssertThroughput(this PointResult result, double expected, double precision = 0) =>
        Assert.Equal(
            expected,
            result.Throughput.Value,
            Sigmas / 3.92 * (result.Throughput.High - result.Throughput.Low) + precision * expected);

    /// <summary>Compares a count of independent events with its expected share.</summary>
    public static void AssertShare(double expected, long count, long samples, double precision = 0) =>
        Assert.Equal(
            expected, (double)count / samples, Sigmas * Math.Sqrt(expected * (1 - expected) / samples) + precision * expected);

    /// <summary>Every sum of a run, to compare two runs whole.</summary>
    public static string Fingerprint(this Counts counts) => string.Join(' ', [
        counts.Frames, counts.BitErrors, counts.FrameErrors, counts.Dropped, counts.Undetected, counts.Symbols, counts.Decodes,
        counts.FeedbackBits, counts.IdlePeriods, counts.SquaredBitErrors, counts.SquaredSymbols, counts.DeliveredSymbols,
        .. counts.Rounds.Cast<object>()]);
}
