using System.Collections;

namespace Retx.Cli.Output;

/// <summary>Writes rows as RFC 4180 CSV. Fields that hold lists are for JSON only, and are left out.</summary>
internal static class CsvOutput
{
    public static void Write(TextWriter output, IReadOnlyList<Row> rows)
    {
        string[] columns = [.. rows.SelectMany(row => row)
            .Where(field => field.Value is string or not IEnumerable)
            .Select(field => field.Key)
            .Distinct()];
        output.WriteLine(string.Join(',', columns.Select(Text)));
        foreach (Row row in rows)
        {
            output.WriteLine(string.Join(',', columns.Select(column => row[column] switch
            {
                null => "",
                string text => Text(text),
                object value => Cells.Exact(value),
            })));
        }
    }

    private static string Text(string text)
    {
        // A spreadsheet takes a cell that starts with one of these for a formula, and one that starts with ' for text.
        if (text.TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..])
        {
            text = "'" + text;
        }

        // Semicolons and tabs are quoted too, since some spreadsheets split cells at them.
        return text.Any(c => c is ',' or ';' or '"' || char.IsControl(c)) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
