using MathNet.Numerics;

namespace Retx.Theory;

/// <summary>Independent trials, without the loss of digits that 1 - (1 - p)^n has for a small p.</summary>
internal static class Chance
{
    /// <summary>(1 - p)^n.</summary>
    public static double OfNone(double p, double trials) => Math.Exp(LogOfNone(p, trials));

    /// <summary>1 - (1 - p)^n.</summary>
    public static double OfAny(double p, double trials) => Complement(LogOfNone(p, trials));

    public static double LogOfNone(double p, double trials) => trials == 0 ? 0 : trials * SpecialFunctions.Log1p(-Math.Min(p, 1));

    /// <summary>1 - e^x.</summary>
    public static double Complement(double logChance) =>
        logChance < -1 ? 1 - Math.Exp(logChance) : 0 - 2 * Math.Exp(logChance / 2) * Math.Sinh(logChance / 2);

    /// <summary>The chance of exactly <paramref name="count"/> hits.</summary>
    public static double OfExactly(int count, double p, int trials) =>
        Math.Exp(
            SpecialFunctions.BinomialLn(trials, count) + (count == 0 ? 0 : count * Math.Log(p)) + LogOfNone(p, trials - count));

    /// <summary>The chance that most trials hit, with a tie counted as half.</summary>
    public static double OfMajority(double p, int trials) =>
        SpecialFunctions.BetaRegularized((trials + 1) / 2, (trials + 1) / 2, p);
}
