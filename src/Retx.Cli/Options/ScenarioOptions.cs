using System.CommandLine;
using Retx.Input;

namespace Retx.Cli.Options;

/// <summary>Gives a command an optional scenario file and an option for each of some keys, and reads them back as one.</summary>
internal sealed class ScenarioOptions
{
    private readonly Argument<string?> file = new("SCENARIO.toml")
    {
        Description = "A file with the same keys as the options, which override it",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Dictionary<OptionKey, Option<string[]>> options = [];

    public ScenarioOptions(Command command, params IEnumerable<OptionKey> keys)
    {
        command.Arguments.Add(file);
        foreach (OptionKey key in keys)
        {
            options[key] = new($"--{key.Name}")
            {
                Description = key.Description,
                HelpName = key.ValueName,
                Arity = ArgumentArity.OneOrMore,
            };
            command.Options.Add(options[key]);
        }
    }

    public Scenario Read(ParseResult parsed)
    {
        Layer given = [];
        foreach ((OptionKey key, Option<string[]> option) in options)
        {
            if (parsed.GetResult(option) is { Tokens: { Count: > 0 } tokens })
            {
                given[key] = tokens.Count == 1 || key.Repeats
                    ? [.. tokens.Select(token => new Given(token.Value, option.Name))]
                    : throw new InvalidInputException(
                        $"{option.Name} is given {tokens.Count} times and takes one value. To compare several, name the links in "
                        + "a scenario file.");
            }
        }

        return Scenario.From(given, parsed.GetValue(file) is string path ? ScenarioFile.Read(path) : null);
    }
}
