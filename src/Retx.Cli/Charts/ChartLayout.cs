using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Retx.Cli.Charts;

/// <summary>A chart's titles, axes and legend, placed from top to bottom.</summary>
internal sealed class ChartLayout
{
    private const float Edge = 10, RightMargin = 24, BelowAxis = 52, Aspect = 0.62f;

    private readonly Chart chart;
    private readonly SeriesLook[] looks;
    private readonly List<string> title, subtitle;
    private readonly ChartLegend legend;

    public ChartLayout(Chart chart)
    {
        this.chart = chart;
        looks = [.. chart.Series.Select((series, place) => new SeriesLook(series, place))];
        (X, Y) = FitScales(chart);
        float left = 46 + Y.Ticks().Select(tick => ChartText.Width(tick.Label ?? "", ChartText.Size)).DefaultIfEmpty().Max();
        float width = chart.Width - left - RightMargin;
        title = ChartText.Wrap(chart.Title, ChartText.TitleSize, width);
        subtitle = ChartText.Wrap(chart.Subtitle, ChartText.SmallSize, width);
        legend = new ChartLegend(looks, width);
        float top = SubtitleTop + subtitle.Count * ChartText.SmallSize * ChartText.LineHeight + 6;
        Area = new PixelRect(left, left + width, top + width * (chart.EqualScale ? 1 : Aspect), top);
    }

    public AxisScale X { get; }

    public AxisScale Y { get; }

    /// <summary>The inside of the axes.</summary>
    public PixelRect Area { get; }

    public int Width => chart.Width;

    public int Height => (int)Math.Ceiling(Area.Bottom + BelowAxis + legend.Height + Edge);

    private float SubtitleTop => Edge + title.Count * ChartText.TitleSize * ChartText.LineHeight;

    public void Draw(SKCanvas canvas)
    {
        using var plot = new ScottPlot.Plot();
        plot.Add.Plottable(new SeriesLayer(looks, X, Y));
        plot.Layout.Fixed(Area);
        plot.Axes.SetLimits(X.Start, X.End, Y.Start, Y.End);
        Dress(plot.Axes.Bottom, chart.X, X);
        Dress(plot.Axes.Left, chart.Y, Y);
        plot.Grid.MajorLineColor = Color.FromHex("#DCDCDC");
        plot.Grid.MinorLineColor = Color.FromHex("#F1F1F1");
        plot.Grid.MinorLineWidth = 1;
        plot.Axes.Left.TickLabelStyle.OffsetY = plot.Axes.Bottom.TickLabelStyle.OffsetY = 2.5f;
        plot.RenderManager.Remove<ScottPlot.Rendering.RenderActions.ClearCanvas>();

        // ScottPlot draws its first picture twice, which would double an SVG file.
        plot.RenderInMemory(1, 1);
        plot.Render(canvas, Width, Height);

        ChartText.Draw(canvas, title, ChartText.TitleSize, Area.Left, Edge, SKTextAlign.Left);
        ChartText.Draw(canvas, subtitle, ChartText.SmallSize, Area.Left, SubtitleTop, SKTextAlign.Left);
        legend.Draw(canvas, Area.Left, Area.Bottom + BelowAxis);
    }

    private static (AxisScale X, AxisScale Y) FitScales(Chart chart)
    {
        ChartPoint[] points = [.. chart.Series.SelectMany(series => series.Points)
            .Where(point => (!chart.Y.Log || point.Y > 0) && chart.X.Holds(point.X))];
        bool labelled = points.Any(point => point.Label is not null);

        // On a log axis the lower end of a wide interval would squeeze all the data, so it may run off the foot.
        var x = AxisScale.Fit(chart.X, points.Select(point => point.X), labelled ? 0.1 : 0.03);
        var y = AxisScale.Fit(
            chart.Y,
            points.SelectMany(point => new[] { point.Y, point.High ?? point.Y, chart.Y.Log ? point.Y : point.Low ?? point.Y }),
            labelled ? 0.1 : 0.06);
        double longer = Math.Max(x.Length, y.Length);
        return chart.EqualScale ? (x.Widened(longer), y.Widened(longer)) : (x, y);
    }

    private static void Dress(IAxis drawn, Axis axis, AxisScale scale)
    {
        drawn.Label.Text = ChartText.Drawable(axis.Title);
        ChartText.Apply(drawn.Label, ChartText.Size);
        ChartText.Apply(drawn.TickLabelStyle, ChartText.Size);
        drawn.TickGenerator = new NumericManual([.. scale.Ticks().Select(tick =>
            new Tick(Math.Clamp(tick.Position, scale.Start, scale.End), tick.Label ?? "", isMajor: tick.Label is not null))]);
    }
}
