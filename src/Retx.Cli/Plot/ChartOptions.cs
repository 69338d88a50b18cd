using System.CommandLine;
using Retx.Input;

namespace Retx.Cli.Plot;

/// <summary>Gives a command the options that choose a chart's axes and title.</summary>
internal sealed class ChartOptions
{
    private readonly AxisOptions x =
        new("x", "A result field or scheme parameter, such as ebn0_spent_db or window [default: what was swept]");
    private readonly AxisOptions y = new("y", "The same for the vertical axis, such as fer or throughput [default: ber]");
    private readonly Option<string> title = new("--title") { Description = "The chart's title", HelpName = "TEXT" };

    public ChartOptions(Command command)
    {
        foreach (Option option in All)
        {
            command.Options.Add(option);
        }
    }

    public Option[] All => [x.Field, y.Field, x.Scale, y.Scale, x.Range, y.Range, title];

    public ChartRequest Read(ParseResult parsed) => new(x.Read(parsed), y.Read(parsed), parsed.GetValue(title));

    private sealed class AxisOptions(string letter, string description)
    {
        private const double Largest = 1e100;

        public Option<string> Field { get; } = new($"--{letter}") { Description = description, HelpName = "FIELD" };

        public Option<string> Scale { get; } = new($"--{letter}-scale")
        {
            Description = $"The scale of the chart's {letter} axis [default: log for probabilities]",
            HelpName = "linear|log",
        };

        public Option<string> Range { get; } = new($"--{letter}-range")
        {
            Description = $"The ends of the chart's {letter} axis; one may be left out [default: all the data]",
            HelpName = "LOW:HIGH",
        };

        public AxisRequest Read(ParseResult parsed)
        {
            T? Value<T>(Option<string> option, Func<string, T> parse) =>
                parsed.GetValue(option) is string text ? InvalidInputException.At(option.Name, () => parse(text)) : default;

            (double? min, double? max) = Value(Range, ParseRange);
            return new(Value(Field, Quantity.Parse), Value(Scale, ParseScale), min, max);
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
