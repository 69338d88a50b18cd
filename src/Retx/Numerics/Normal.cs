using MathNet.Numerics;

namespace Retx.Numerics;

/// <summary>The tail of the standard normal distribution.</summary>
internal static class Normal
{
    /// <summary>Q(x), the chance of a sample above x.</summary>
    public static double Q(double x) => 0.5 * SpecialFunctions.Erfc(x / Constants.Sqrt2);

    public static double InverseQ(double probability) => Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);
}
