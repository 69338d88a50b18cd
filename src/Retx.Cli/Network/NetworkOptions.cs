using System.CommandLine;
using Retx.Cli.Options;
using Retx.Input;

namespace Retx.Cli.Network;

/// <summary>Gives a command an optional network file and the options, and reads them back as one.</summary>
internal sealed class NetworkOptions
{
    private readonly Argument<string?> file = new("NETWORK.toml")
    {
        Description = "A file with the same keys as the options, which override it, and a [[node]] for each kind of node",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly (OptionKey Key, Option<string[]> Option)[] options;

    public NetworkOptions(Command command, OptionKey ownKey)
    {
        options = [.. NetworkKeys.Shared.Append(ownKey).Select(key => (key, new Option<string[]>($"--{key.Name}")
        {
            Description = key.Description,
            HelpName = key.ValueName,
            Arity = ArgumentArity.OneOrMore,
        }))];
        command.Arguments.Add(file);
        Array.ForEach(options, entry => command.Options.Add(entry.Option));
    }

    public NetworkRequest Read(ParseResult parsed)
    {
        Layer given = [];
        foreach ((OptionKey key, Option<string[]> option) in options.Where(entry => parsed.GetResult(entry.Option) is not null))
        {
            given[key] = parsed.GetValue(option) is [string text] ? [new(text, option.Name)] : throw new InvalidInputException(
                $"{option.Name} takes one value, once. For nodes that differ, give each a [[node]] in a network file.");
        }

        return new NetworkRequest(given, parsed.GetValue(file) is string path ? NetworkFile.Read(path) : new([], []));
    }
}
