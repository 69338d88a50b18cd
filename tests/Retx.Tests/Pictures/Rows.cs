using Retx.Cli.Charts;
using Retx.Cli.Output;
using Retx.Cli.Plot;

namespace Retx.Tests.Pictures;

/// <summary>Result rows written out for a test.</summary>
internal static class Rows
{
    /// <summary>A field in <paramref name="fields"/> takes the place of the usual one.</summary>
    public static Row Of(string scheme, double esN0Db, double ber, params (string Name, object? Value)[] fields)
    {
        Row row = [];
        (string, object?)[] usual = [("scheme", scheme), ("channel", "awgn"), ("bits", 128), ("esn0_db", esN0Db), ("ber", ber)];
        foreach ((string name, object? value) in fields.Concat(usual).DistinctBy(field => field.Item1))
        {
            row.Add(name, value);
        }

        return row;
    }

    public static Chart Chart(IEnumerable<Row> rows, string? x = null, string? y = null) => ResultChart.Of(
        [.. rows], new ChartRequest(new(x is null ? null : Quantity.Parse(x)), new(y is null ? null : Quantity.Parse(y))));

    public static string Json(IEnumerable<Row> rows)
    {
        using var text = new StringWriter();
        JsonOutput.Write(text, new Row { { "results", rows.ToList() } });
        return text.ToString();
    }
}
