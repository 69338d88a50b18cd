using System.Globalization;
using Retx.Input;

namespace Retx.Cli.Charts;

/// <summary>A mark on an axis. A minor one has no label.</summary>
internal readonly record struct AxisTick(double Position, string? Label);

/// <summary>The span and the ticks of an axis, in positions: the values themselves, or on a log axis their exponents.</summary>
internal sealed record AxisScale(bool Log, double Start, double End, bool WholeNumbers = false)
{
    private const int MostLabels = 12;
    private const double Slack = 1e-9;

    public double Length => End - Start;

    /// <summary>Holds the values, with a share <paramref name="margin"/> of their span to spare at each free end.</summary>
    public static AxisScale Fit(Axis axis, IEnumerable<double> values, double margin)
    {
        var unit = new AxisScale(axis.Log, 0, 1);
        double[] positions = [.. values
            .Where(value => unit.CanShow(value) && axis.Holds(value))
            .Concat(new[] { axis.Min, axis.Max }.OfType<double>())
            .Select(unit.PositionOf)
            .DefaultIfEmpty(0)];
        double low = positions.Min(), high = positions.Max(), size = Math.Max(Math.Abs(low), Math.Abs(high));
        bool flat = high - low <= Math.Max(1e-6 * size, axis.Log ? 1e-6 : 1e-300);
        double spare = !flat ? margin * (high - low) : axis.Log || size < 1e-290 ? 0.5 : 0.1 * size;
        return new(
            axis.Log,
            axis.Min is null || flat && axis.Max is not null ? low - spare : low,
            axis.Max is null || flat && axis.Min is not null ? high + spare : high,
            !axis.Log && !flat && positions.All(double.IsInteger));
    }

    public bool CanShow(double value) => Math.Abs(value) < 1e300 && (!Log || value > 0);

    public double PositionOf(double value) => Log ? Math.Log10(value) : value;

    /// <summary>The same middle with another length.</summary>
    public AxisScale Widened(double length) => this with { Start = (Start + End - length) / 2, End = (Start + End + length) / 2 };

    public IReadOnlyList<AxisTick> Ticks() => [.. (!Log ? EvenTicks(Start, End)
        : Length < 0.9 ? EvenTicks(Math.Pow(10, Start), Math.Pow(10, End))
        : DecadeTicks()).Where(tick => tick.Position >= Start - Slack * Length && tick.Position <= End + Slack * Length)];

    private static string Label(double value) => NumberText.Format(NumberText.Round(value, 12) + 0.0)
        .Replace("e-0", "e-").Replace("e+", "e").Replace('-', '−');

    private static string Power(int exponent) =>
        "10" + string.Concat(exponent.ToString(CultureInfo.InvariantCulture).Select(c => c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c - '0']));

    // Steps of 1, 2 or 5 times a power of ten.
    private IEnumerable<AxisTick> EvenTicks(double low, double high)
    {
        double least = (high - low) / (MostLabels - 2), power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        double step = power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
        step = WholeNumbers ? Math.Max(1, step) : step;
        return Enumerable.Range(0, MostLabels)
            .Select(i => (Math.Floor(low / step) + i) * step)
            .Select(value => new AxisTick(PositionOf(value), Label(value)));
    }

    private IEnumerable<AxisTick> DecadeTicks()
    {
        int stride = (int)Math.Ceiling(Length / MostLabels);
        for (int exponent = (int)Math.Floor(Start); exponent <= End + Slack; exponent++)
        {
            yield return new(exponent, exponent % stride == 0 ? Power(exponent) : null);
            for (int digit = 2; digit <= 9 && stride == 1; digit++)
            {
                bool labelled = Length < 2 && digit is 2 or 5;
                yield return new(exponent + Math.Log10(digit), labelled ? $"{digit}×{Power(exponent)}" : null);
            }
        }
    }
}
