using Retx.Cli.Options;
using Retx.Input;

namespace Retx.Cli.Plot;

/// <summary>The options that ask for a chart and choose its axes and title. A scenario file has the same keys.</summary>
internal static class ChartKeys
{
    private static readonly AxisKeys X =
        new("x", "A result field or scheme parameter, such as ebn0_spent_db or window [default: what was swept]");
    private static readonly AxisKeys Y = new("y", "The same for the vertical axis, such as fer or throughput [default: ber]");
    private static readonly OptionKey Title = new("title", "TEXT", "The chart's title");

    public static OptionKey Plot { get; } = new("plot", "FILE", "Also draw the results in a .svg or .png file")
    {
        ResolvePaths = (path, folder) => Path.Combine(folder, path),
    };

    public static OptionKey[] OfLook { get; } = [X.Field, Y.Field, X.Scale, Y.Scale, X.Range, Y.Range, Title];

    public static OptionKey[] All { get; } = [Plot, .. OfLook];

    public static ChartRequest Read(Choices choices) => new(X.Read(choices), Y.Read(choices), choices[Title]?.Text);

    private sealed class AxisKeys(string letter, string description)
    {
        private const double Largest = 1e100;

        public OptionKey Field { get; } = new(letter, "FIELD", description);

        public OptionKey Scale { get; } = new($"{letter}-scale", "linear|log",
            $"The scale of the chart's {letter} axis [default: log for probabilities]");

        public OptionKey Range { get; } = new($"{letter}-range", "LOW:HIGH",
            $"The ends of the chart's {letter} axis; one may be left out [default: all the data]");

        public AxisRequest Read(Choices choices)
        {
            (double? min, double? max) = choices[Range]?.Read(ParseRange) ?? default;
            return new(choices[Field]?.Read(Quantity.Parse), choices[Scale]?.Read(ParseScale), min, max);
        }

        private static bool? ParseScale(string text) => text.Trim().ToLowerInvariant() switch
        {
            "linear" => false,
            "log" => true,
            _ => throw new InvalidInputException(Wording.Unknown("scale", text, ["linear", "log"])),
        };

        private static (double?, double?) ParseRange(string text) => text.Split(':', StringSplitOptions.TrimEntries)
            .Select(end => end.Length == 0 ? (double?)null : NumberText.Parse(end, -Largest, Largest))
            .ToArray() is [var low, var high] && !(low >= high)
                ? (low, high)
                : throw new InvalidInputException($"{Wording.Quote(text)} is not LOW:HIGH with the lower end first, as in 0:8.");
    }
}
