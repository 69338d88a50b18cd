using System.Collections.Concurrent;
using Retx.Cli.Output;
using Retx.Input;
using Retx.Schemes;

namespace Retx.Cli.Plot;

/// <summary>Reads result rows, in which any field may be missing.</summary>
internal static class RowFields
{
    private static readonly ConcurrentDictionary<string, PartSpec> FullSchemes = [];

    public static double? Number(this Row row, string field) => row[field] switch
    {
        double number => number,
        int number => number,
        long number => number,
        ulong number => number,
        _ => null,
    };

    public static string? Text(this Row row, string field) => row[field] switch
    {
        string text => text,
        (bool or IFormattable) and object value => Cells.Exact(value),
        _ => null,
    };

    /// <summary>The scheme with its defaults written out, so that two spellings of one scheme are equal.</summary>
    public static PartSpec FullScheme(this Row row, string field = "scheme") =>
        FullSchemes.GetOrAdd(row.Text(field) ?? "", SpellOut);

    private static PartSpec SpellOut(string text)
    {
        try
        {
            return SchemeCatalog.BuiltIn.Catalog.Parse(text).Settings.Full;
        }
        catch (InvalidInputException)
        {
            // Results outlive the mapping files that they name.
            return PartSpec.Parse(text);
        }
    }

    public static double? NumberOf(this PartSpec scheme, string parameter) =>
        NumberText.TryParseFraction(scheme[parameter], out double value) ? value : null;
}
