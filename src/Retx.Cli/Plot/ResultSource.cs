using Retx.Cli.Output;
using Retx.Input;

namespace Retx.Cli.Plot;

/// <summary>Saved results: the files, their rows, and the commands that made them where the files tell.</summary>
internal sealed record ResultSource(IReadOnlyList<string> Paths, IReadOnlyList<Row> Rows, IReadOnlyList<string> Commands)
{
    /// <summary>Refuses files that hold no result between them.</summary>
    public static List<ResultSource> ReadAll(IReadOnlyList<string> paths, Terminal terminal)
    {
        List<ResultSource> sources = [.. paths.Select(path => new ResultSource([path], JsonRows.Read(path), []))];
        terminal.Interrupt.ThrowIfCancellationRequested();
        return sources.Exists(source => source.Rows.Count > 0)
            ? sources
            : throw new InvalidInputException($"{Wording.Printable(string.Join(", ", paths))}: no results to draw.");
    }
}
