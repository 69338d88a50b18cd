using Retx.Cli.Output;
using Retx.Cli.Plot;

namespace Retx.Cli.Report;

/// <summary>The SNR in dB at which a curve falls to an error rate.</summary>
/// <param name="Snr">In dB.</param>
/// <param name="Margin">Half the width of its 95% interval, from the two points' own; 0 for a formula.</param>
internal readonly record struct Crossing(double Snr, double Margin)
{
    /// <summary>
    /// Interpolates the logarithm of the rate between the last point above the target and the next. Null if there is no such
    /// pair, or the second has no errors: nothing is extrapolated.
    /// </summary>
    /// <param name="rows">One curve, by rising Es/N0.</param>
    /// <param name="snr">The axis to read.</param>
    /// <param name="rate">The error rate.</param>
    /// <param name="target">Above 0.</param>
    public static Crossing? Find(IReadOnlyList<Row> rows, Quantity snr, Quantity rate, double target)
    {
        Row[] known = [.. rows.Where(row => snr.In(row) is not null && rate.In(row) is not null)];
        int last = Array.FindLastIndex(known, row => rate.In(row) > target);
        if (last < 0 || last == known.Length - 1 || rate.In(known[last + 1]) <= 0)
        {
            return null;
        }

        (Row above, Row below) = (known[last], known[last + 1]);
        double start = Math.Log(rate.In(above)!.Value), fall = start - Math.Log(rate.In(below)!.Value);
        double share = (start - Math.Log(target)) / fall, step = (snr.In(below) - snr.In(above))!.Value;
        double Spread(Row row) =>
            (rate.LowIn(row), rate.HighIn(row)) is ( > 0 and double low, > 0 and double high) ? Math.Log(high / low) / 2 : 0;

        // To first order, an error in a point's logarithm moves the crossing by its weight over the slope.
        double margin = Math.Abs(step) / fall * double.Hypot((1 - share) * Spread(above), share * Spread(below));
        return new(snr.In(above)!.Value + share * step, margin);
    }

    /// <summary>How much less SNR this needs than <paramref name="baseline"/>, with the margins taken as independent.</summary>
    public Crossing GainOver(Crossing baseline) => new(baseline.Snr - Snr, double.Hypot(Margin, baseline.Margin));
}
