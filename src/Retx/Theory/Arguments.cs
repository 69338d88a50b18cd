using System.Runtime.CompilerServices;

namespace Retx.Theory;

/// <summary>The range check of the public formulas. It refuses NaN too.</summary>
internal static class Arguments
{
    /// <summary>Wider than an operating point's range, which a code rate or a modulation shifts.</summary>
    public const double LargestDb = 200;

    public static void InRange(
        double value, double min, double max, [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        if (!(value >= min && value <= max))
        {
            throw new ArgumentOutOfRangeException(name, value, $"It must be {Input.NumberText.DescribeNumbers(min, max)}.");
        }
    }
}
