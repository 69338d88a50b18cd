using nietras.SeparatedValues;

namespace Retx.Input;

/// <summary>
/// Some columns of numbers from a CSV file as people save it. A gap or a word in them is refused, never read as 0.
/// </summary>
/// <param name="Columns">How many were read.</param>
/// <param name="Values">Row after row.</param>
internal sealed record NumberTable(int Columns, float[] Values)
{
    public const long MostBytes = 2L << 30;
    public const int MostValues = 40_000_000;

    public int Rows => Values.Length / Columns;

    /// <summary>
    /// Reads the columns that <see cref="TableHeader.Find"/> selects. Each value must lie within ±<paramref name="limit"/>.
    /// </summary>
    public static NumberTable Read(string path, string? columns, double limit)
    {
        TableHeader header;
        using (StreamReader start = TextFile.Open(path, MostBytes))
        {
            header = TableHeader.Find(start, path, columns);
        }

        using StreamReader text = TextFile.Open(path, MostBytes);
        for (int skipped = 0; skipped < header.Line; skipped++)
        {
            text.ReadLine();
        }

        List<float> values = [];
        try
        {
            using SepReader reader = TableHeader.Options(header.Separator).From(text);

            // The reader's own line numbers are off for a last row without a line end.
            int line = header.Line + 1;
            foreach (SepReader.Row row in reader)
            {
                if (ReadRow(row, header, limit, values) is string cause)
                {
                    throw new InvalidInputException($"{path}, line {line}: {cause}");
                }

                line += 1 + row.Span.Count('\n');
            }
        }
        catch (NotSupportedException failure)
        {
            throw new InvalidInputException($"{path}: a row is millions of characters long. Is a quote left open?", failure);
        }

        return values.Count > 0
            ? new NumberTable(header.Wanted.Length, [.. values])
            : throw new InvalidInputException($"{path}: there are no rows under the header on line {header.Line}.");
    }

    // Returns what is wrong with the row, or null.
    private static string? ReadRow(SepReader.Row row, TableHeader header, double limit, List<float> values)
    {
        int cells = row.ColCount;
        while (cells > 0 && TableHeader.Clean(row[cells - 1].Span) is [] or ['\u001A'])
        {
            cells--;
        }

        if (row.Span.ContainsAny('\n', '\r') && HasOpenQuote(row))
        {
            return "a quote is left open, and would swallow the rows after it.";
        }

        // A spreadsheet's #N/A starts a row, not a comment.
        if (cells == 0 || row.Span is ['#', ' ', ..] || (row.Span is ['#', ..] && cells == 1 && !header.Wanted.Contains(0)))
        {
            return null;
        }

        if (cells > header.Names.Length)
        {
            return $"the row has {cells} cells but the header {header.Names.Length}."
                + (header.Separator == ',' ? " If numbers have decimal commas, save the file with semicolons or tabs." : "");
        }

        foreach (int column in header.Wanted)
        {
            ReadOnlySpan<char> cell = column < cells ? TableHeader.Clean(row[column].Span) : [];
            if (!NumberText.TryParse(cell, out double value, decimalComma: true) || Math.Abs(value) > limit)
            {
                return $"{Wording.Quote(header.Names[column])} " + (cell.IsEmpty
                    ? "has a gap. Fill it or remove the row."
                    : $"holds {Wording.Quote(cell)}, not {NumberText.DescribeNumbers(-limit, limit)}.");
            }

            if (column == row.ColCount - 1 && header.Names.AsSpan(row.ColCount).ContainsAnyExcept(""))
            {
                return $"the row ends in {Wording.Quote(header.Names[column])}, before the header does, so its value may "
                    + "be cut short.";
            }

            values.Add((float)value);
        }

        return values.Count > MostValues ? $"the file is past the limit of {MostValues} values." : null;
    }

    private static bool HasOpenQuote(SepReader.Row row)
    {
        for (int i = 0; i < row.ColCount; i++)
        {
            if (row[i].Span.ContainsAny('\n', '\r') && row[i].Span.Trim() is not ['"', .., '"'])
            {
                return true;
            }
        }

        return false;
    }
}
