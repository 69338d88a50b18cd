namespace Retx.Benchmarks;

/// <summary>Prints tables as docs/speed.md has them, row by row as they are measured.</summary>
internal static class Markdown
{
    public static void Header(params string[] titles)
    {
        Console.WriteLine();
        Row(titles);
        Console.WriteLine($"|{string.Concat(titles.Select(_ => "---|"))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Goal(string goal, bool met) => met ? goal : $"{goal}, **missed**";
}
