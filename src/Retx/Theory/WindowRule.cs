using MathNet.Numerics;

namespace Retx.Theory;

/// <summary>
/// The errors of a segment whose W least reliable bits of N are resent. Given the size of the next bit in that order, the W
/// smaller ones and the N - W - 1 larger ones are independent, so one integral over that size gives both error rates.
/// </summary>
internal static class WindowRule
{
    // Skipping such first copies halves the time that an average over fading takes.
    private const double Negligible = 1e-40;

    // Where the size's density is cut into panels, in standard deviations of its log odds.
    private static readonly double[] Deviations = [-14, -10, -7, -5, -3.5, -2, -0.7, 0.7, 2, 3.5, 5, 7, 10];

    public static Errors Of(SoftValue first, SoftValue later, int bits, int window, int retries)
    {
        if (first.Below(0) < Negligible)
        {
            return new(0, 0, 1);
        }

        if (window == bits)
        {
            double each = ThresholdRule.Planned(first, later, first.Edges.Last(), retries).Ber;
            return new(each, Chance.OfAny(each, bits), Chance.OfNone(each, bits));
        }

        int larger = bits - window - 1;
        double logWays = Math.Log(bits) + SpecialFunctions.BinomialLn(bits - 1, window);
        (double wrongWithin, double previous, double bitErrors, double fer, double intact) = (0, 0, 0, 0, 0);
        foreach ((double size, double weight) in Quadrature.Over([.. first.Edges, .. Quantiles(first, bits, window)]))
        {
            wrongWithin += Quadrature.OverGap(smaller =>
                ThresholdRule.WrongAfterRetries(first, later, smaller, retries), previous, size);
            previous = size;
            double within = first.Within(size), wrongBeyond = first.Below(-size), beyond = wrongBeyond + first.Above(size);
            double density = first.Density(size) + first.Density(-size);
            double chance = weight * density * Math.Exp(logWays + window * Math.Log(within) + larger * Math.Log(beyond));
            if (chance > 0)
            {
                (double resent, double next, double kept) =
                    (wrongWithin / within, first.Density(-size) / density, wrongBeyond / beyond);
                double logIntact = Chance.LogOfNone(resent, window) + Chance.LogOfNone(next, 1) + Chance.LogOfNone(kept, larger);
                bitErrors += chance * (window * resent + next + larger * kept);
                (fer, intact) = (fer + chance * Chance.Complement(logIntact), intact + chance * Math.Exp(logIntact));
            }
        }

        return new(bitErrors / bits, fer / (fer + intact), intact / (fer + intact));
    }

    // The size under which a share of the values lie, near enough for the edge of a panel.
    private static double SizeWith(SoftValue value, double share, double high)
    {
        for (double low = high * 1e-30; high > 1.0002 * low;)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = value.Within(middle) < share ? (middle, high) : (low, middle);
        }

        return high;
    }

    private static IEnumerable<double> Quantiles(SoftValue value, int bits, int window)
    {
        double centre = Math.Log((window + 1.0) / (bits - window));
        double spread = Math.Sqrt(1.0 / (window + 1) + 1.0 / (bits - window));
        double largest = value.Edges.Last();
        return Deviations.Select(z => SizeWith(value, SpecialFunctions.Logistic(centre + z * spread), largest));
    }
}
