using Retx.Input;

namespace Retx.Cli.Output;

/// <summary>Aligned columns of plain text. Numbers stand to the right, unless a column's title starts with '&lt;'.</summary>
internal sealed class TextTable(params string[] titles)
{
    /// <summary>The width that all output for people fits.</summary>
    public const int PageWidth = 100;

    private readonly List<string[]> rows = [[.. titles.Select(title => title.TrimStart('<'))]];

    /// <summary>Writes text, broken at spaces and after commas to fit the page.</summary>
    public static void WriteWrapped(TextWriter output, string text, int indent = 2)
    {
        text = Wording.Printable(text);
        while (text.Length > PageWidth)
        {
            int cut = text.LastIndexOfAny([' ', ','], PageWidth - 1) + 1;
            cut = cut > indent + 1 ? cut : PageWidth;
            output.WriteLine(text[..cut].TrimEnd());
            text = new string(' ', indent) + text[cut..].TrimStart();
        }

        output.WriteLine(text);
    }

    public void Add(params string[] cells) => rows.Add([.. cells.Select(Wording.Printable)]);

    public void Write(TextWriter output)
    {
        int[] widths = [.. titles.Select((_, column) => rows.Max(row => row[column].Length))];
        foreach (string[] row in rows)
        {
            IEnumerable<string> cells = row.Select((cell, column) =>
                titles[column].StartsWith('<') ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]));
            output.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }
}
