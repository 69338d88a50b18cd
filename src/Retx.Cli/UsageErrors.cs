using System.CommandLine;
using System.CommandLine.Parsing;
using Retx.Input;

namespace Retx.Cli;

/// <summary>Reduces the parser's complaints to the one message that helps.</summary>
internal static class UsageErrors
{
    public static string? Describe(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;

        if (command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [string word, ..] && !word.StartsWith('-'))
        {
            return Wording.Unknown("command", word, command.Subcommands.Select(known => known.Name));
        }

        // A positional argument would swallow a misspelt option.
        string? strayOption = parsed.Tokens
            .TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => parsed.UnmatchedTokens.Contains(token.Value)
                || parsed.CommandResult.Children.OfType<ArgumentResult>().Any(argument => argument.Tokens.Contains(token)))
            .Select(token => token.Value)
            .FirstOrDefault(value => value.StartsWith("--", StringComparison.Ordinal));
        if (strayOption is not null)
        {
            return Wording.Unknown("option", strayOption.Split('=')[0], command.Options.Select(option => option.Name));
        }

        if (parsed.UnmatchedTokens is [string stray, ..])
        {
            return $"unexpected argument {Wording.Quote(stray)}. See --help.";
        }

        return parsed.Errors is [ParseError first, ..] ? $"{Wording.Printable(first.Message)} See --help." : null;
    }
}
