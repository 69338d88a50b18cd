using ScottPlot;
using SkiaSharp;

namespace Retx.Cli.Charts;

/// <summary>Draws all series inside the axes: first the lines, then the markers over them.</summary>
internal sealed class SeriesLayer(IReadOnlyList<SeriesLook> looks, AxisScale x, AxisScale y) : IPlottable
{
    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => new(x.Start, x.End, y.Start, y.End);

    public void Render(RenderPack rp)
    {
        foreach (SeriesLook look in looks.Where(look => look.Series.Line))
        {
            foreach (List<ChartPoint> run in UnbrokenRuns(look.Series.Points).Where(run => run.Count > 1))
            {
                look.DrawLine(rp.Canvas, [.. run.Select(point => PixelOf(point.X, point.Y))]);
            }
        }

        foreach (SeriesLook look in looks)
        {
            ChartPoint[] points = [.. look.Series.Points.Where(CanShow)];
            foreach (ChartPoint point in points)
            {
                // A line through one point would show nothing.
                DrawPoint(rp, look, point, marked: look.Series.Markers || look.Series.Line && points.Length == 1);
            }
        }
    }

    private void DrawPoint(RenderPack rp, SeriesLook look, ChartPoint point, bool marked)
    {
        Pixel at = PixelOf(point.X, point.Y);
        if (point.IsUpperLimit)
        {
            look.DrawArrowDown(rp.Canvas, at);
        }
        else if (point is { Low: double low, High: double high })
        {
            (Pixel bottom, Pixel top) = (PixelOf(point.X, low), PixelOf(point.X, high));

            // An interval that is smaller than the marker would only blur its shape.
            if (bottom.Y - top.Y > (marked ? 7 : 0))
            {
                look.DrawInterval(rp.Canvas, bottom, top);
            }
        }

        if (marked)
        {
            look.DrawMarker(rp.Canvas, rp.Paint, at);
        }

        if (point.Label is string label)
        {
            ChartText.Draw(rp.Canvas, [ChartText.Drawable(label)], ChartText.SmallSize, at.X, at.Y - 22, SKTextAlign.Center);
        }
    }

    private IEnumerable<List<ChartPoint>> UnbrokenRuns(IReadOnlyList<ChartPoint> points)
    {
        List<ChartPoint> run = [];
        foreach (ChartPoint point in points)
        {
            if (CanShow(point) && !point.IsUpperLimit)
            {
                run.Add(point);
            }
            else
            {
                yield return run;
                run = [];
            }
        }

        yield return run;
    }

    private bool CanShow(ChartPoint point) => x.CanShow(point.X) && y.CanShow(point.Y);

    private Pixel PixelOf(double valueX, double valueY) => Axes.GetPixel(new Coordinates(Near(x, valueX), Near(y, valueY)));

    // Far outside the axis, a position would overflow a pixel's float. An interval down to 0 leaves a log axis at its foot.
    private static double Near(AxisScale scale, double value) => scale.Log && value <= 0
        ? scale.Start - scale.Length
        : Math.Clamp(scale.PositionOf(value), scale.Start - 100 * scale.Length, scale.End + 100 * scale.Length);
}
