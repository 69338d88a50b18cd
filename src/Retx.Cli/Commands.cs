using System.CommandLine;

namespace Retx.Cli;

/// <summary>The commands of <c>retx</c>, in the order that help shows them.</summary>
internal static class Commands
{
    public static IEnumerable<Command> Create(Terminal terminal) =>
    [
        new Command("list", terminal.GetType().Name),
    ];
}
