using System.IO.Enumeration;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Retx.Input;

/// <summary>The header of a table in a text file, found under any title lines by the names of the wanted columns.</summary>
/// <param name="Line">Its line from 1, or the line before the first number in a file without one.</param>
/// <param name="Separator">Between cells.</param>
/// <param name="Names">Of all columns.</param>
/// <param name="Wanted">The chosen columns.</param>
internal sealed partial record TableHeader(int Line, char Separator, string[] Names, int[] Wanted)
{
    private const int SearchedLines = 200;
    private const int SearchedCharacters = 1 << 20;
    private const int FewestRisingNames = 8;

    // A tab is first, so that a lone column may hold decimal commas.
    private const string Separators = "\t;,|";

    // A spreadsheet pads a title with empty cells.
    private int FilledCells => Names.Count(name => name.Length > 0);

    /// <param name="reader">At the start of the file.</param>
    /// <param name="path">For messages.</param>
    /// <param name="columns">
    /// A name, a pattern with *, a range a..b, or several of those joined by /. Null is the only column.
    /// </param>
    public static TableHeader Find(TextReader reader, string path, string? columns)
    {
        var start = new char[SearchedCharacters];
        string[] lines = new string(start, 0, reader.ReadBlock(start))
            .Split(["\r\n", "\n", "\r"], SearchedLines + 1, StringSplitOptions.None);
        TableHeader[] rows = [.. lines.Take(SearchedLines).Select((line, i) => Split(line, i + 1))];
        if (columns is null && LoneColumn(lines, rows) is TableHeader lone)
        {
            return lone;
        }

        // A title may repeat a column's name, but it has fewer cells than the header.
        TableHeader? found = columns is null ? null : rows
            .Select(row => row with { Wanted = Match(row.Names, columns) })
            .Where(row => row.Wanted.Length > 0 && !row.IsData(rows[..(row.Line - 1)]))
            .MaxBy(row => row.Names.Length);
        if (found is null)
        {
            throw new InvalidInputException($"{path}: {WhyNotFound(rows, columns)}");
        }

        string? twice = found.Wanted.Select(i => found.Names[i])
            .FirstOrDefault(name => found.Names.Count(other => other.Equals(name, StringComparison.OrdinalIgnoreCase)) > 1);
        return twice is null
            ? found
            : throw new InvalidInputException($"{path}, line {found.Line}: two columns are named {Wording.Quote(twice)}.");
    }

    public static SepReaderOptions Options(char separator) =>
        new(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true };

    /// <summary>A cell without its spaces and quotes.</summary>
    public static ReadOnlySpan<char> Clean(ReadOnlySpan<char> cell) => cell.Trim().Trim('"').Trim();

    private static bool IsWord(string cell) => cell.Length > 0 && !NumberText.TryParse(cell, out _, decimalComma: true);

    // Numbers name columns only in a table's first row: beside a word, or counting up as subcarriers do and levels do not.
    private bool IsData(TableHeader[] above)
    {
        if (Array.TrueForAll(Wanted, column => IsWord(Names[column])))
        {
            return false;
        }

        double[] numbers = [.. Names.SelectMany(
            name => NumberText.TryParse(name, out double number, decimalComma: true) ? [number] : Array.Empty<double>())];
        bool rises = numbers.Zip(numbers.Skip(1)).All(pair => pair.First < pair.Second);
        bool countsUp = rises && numbers is [0, 1, ..] or [1, 2, ..] or { Length: >= FewestRisingNames };
        return Array.Exists(above, row => row.FilledCells >= FilledCells) || !(countsUp || Array.Exists(Names, IsWord));
    }

    // A first line such as 1,5 might be two columns, so without a header it is not taken for one.
    private static TableHeader? LoneColumn(string[] lines, TableHeader[] rows)
    {
        int first = Array.FindIndex(lines, line => NumberText.TryParse(Clean(line), out _, decimalComma: true));
        bool isLone = first == 0 ? !lines[0].Contains(',') : rows.ElementAtOrDefault(first - 1)?.Names.Length <= 1;

        // Damaged values at the top are rows to refuse, not titles to pass over.
        while (isLone && first > 0 && DamagedValue().IsMatch(Clean(lines[first - 1])))
        {
            first--;
        }

        return isLone ? new TableHeader(first, '\t', ["the level"], [0]) : null;
    }

    // Such as -6O, -55 dBm, -, ?, NaN, N/A or #DIV/0!.
    [GeneratedRegex(@"^([-+−?\d.]\S*( dBm?)?|#[A-Z]\S*[!?]|#?N/?A|NaN|null|none|inf)$", RegexOptions.IgnoreCase)]
    private static partial Regex DamagedValue();

    // The row with the most words is most likely the header.
    private static string WhyNotFound(TableHeader[] rows, string? columns)
    {
        string[] names = rows.MaxBy(row => (row.Names.Count(IsWord), row.Names.Length))!.Names;
        return names.Length == 0 ? "the file is empty."
            : Array.Exists(rows, IsSpacedNumbers) ? "only spaces separate its cells. Save it with commas, semicolons or tabs."
            : !Array.Exists(names, IsWord) ? "no header names its columns. Add a first line such as time,level, and give column=."
            : columns is null ? $"name a column with column=NAME. {Wording.Known(names)}"
            : Wording.Unknown("column", columns, names);
    }

    private static bool IsSpacedNumbers(TableHeader row) =>
        row.Names is [string line]
        && line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, _, ..] cells
        && Array.TrueForAll(cells, cell => NumberText.TryParse(cell, out _));

    private static TableHeader Split(string line, int number) => Separators
        .Select(separator => new TableHeader(number, separator, Cells(line.TrimStart('#'), separator), []))
        .MaxBy(row => row.Names.Length)!;

    private static string[] Cells(string line, char separator)
    {
        using SepReader reader = Options(separator).FromText(line);
        List<string> cells = [];
        for (int i = 0, count = reader.MoveNext() ? reader.Current.ColCount : 0; i < count; i++)
        {
            cells.Add(Clean(reader.Current[i].Span).ToString());
        }

        return [.. cells];
    }

    private static int[] Match(string[] names, string columns)
    {
        if (IndexOf(columns) is int exact and >= 0)
        {
            return [exact];
        }

        int[][] parts = Array.ConvertAll(columns.Split('/', StringSplitOptions.TrimEntries), part =>
            part.Split("..", StringSplitOptions.TrimEntries) is [string from, string to]
                ? Between(IndexOf(from), IndexOf(to))
                : Enumerable.Range(0, names.Length).Where(i => FileSystemName.MatchesSimpleExpression(part, names[i])).ToArray());
        return parts.Any(part => part.Length == 0) ? [] : [.. parts.SelectMany(part => part)];

        static int[] Between(int first, int last) =>
            first >= 0 && last >= first ? [.. Enumerable.Range(first, last - first + 1)] : [];

        int IndexOf(string name) => Array.FindIndex(names, known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
    }
}
