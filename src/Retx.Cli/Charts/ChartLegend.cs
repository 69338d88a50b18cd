using ScottPlot;
using SkiaSharp;

namespace Retx.Cli.Charts;

/// <summary>The key to the series, in as many columns as fit. It stands under the axes, where it can hide no data.</summary>
internal sealed class ChartLegend
{
    private const float Sample = 36, Indent = Sample + 8, Gap = 20, Size = 13, Row = Size * ChartText.LineHeight + 1;

    private readonly (SeriesLook Look, List<string> Lines)[][] columns;
    private readonly float columnWidth;

    public ChartLegend(IEnumerable<SeriesLook> looks, float width)
    {
        (SeriesLook Look, List<string> Lines)[] entries = [.. looks
            .Select(look => (Look: look, Lines: ChartText.Wrap(look.Series.Name, Size, width - Indent)))
            .Where(entry => entry.Lines.Count > 0)];
        columnWidth = Indent + Gap + entries.SelectMany(entry => entry.Lines)
            .Select(line => ChartText.Width(line, Size)).DefaultIfEmpty().Max();
        int fitting = Math.Max(1, (int)((width + Gap) / columnWidth));
        columns = [.. entries.Chunk(Math.Max(1, (entries.Length + fitting - 1) / fitting))];
    }

    public float Height => Row * columns.Select(column => column.Sum(entry => entry.Lines.Count)).DefaultIfEmpty().Max();

    public void Draw(SKCanvas canvas, float left, float top)
    {
        using var paint = Paint.NewDisposablePaint();
        foreach ((int index, (SeriesLook, List<string>)[] column) in columns.Index())
        {
            (float x, float y) = (left + index * columnWidth, top);
            foreach ((SeriesLook look, List<string> lines) in column)
            {
                DrawSample(canvas, paint, look, x, y + Row / 2);
                ChartText.Draw(canvas, lines, Size, x + Indent, y, SKTextAlign.Left);
                y += Row * lines.Count;
            }
        }
    }

    private static void DrawSample(SKCanvas canvas, Paint paint, SeriesLook look, float x, float y)
    {
        if (look.Series.Line)
        {
            look.DrawLine(canvas, [new(x, y), new(x + Sample, y)]);
        }

        if (look.Series.Markers || look.Series.Points.Count == 1)
        {
            look.DrawMarker(canvas, paint, new(x + Sample / 2, y));
        }
    }
}
