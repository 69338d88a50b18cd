using ScottPlot;
using SkiaSharp;

namespace Retx.Cli.Charts;

/// <summary>How one series is drawn. Colour never carries meaning alone: the marker or the dashes change with it.</summary>
internal sealed class SeriesLook(Series series, int place)
{
    private const float LineWidth = 1.5f, BarWidth = 1, Cap = 3, ArrowLength = 17;

    // Okabe and Ito's colours for colour-blind readers, without the yellow, which fades on white.
    private static readonly string[] Palette = ["#000000", "#D55E00", "#0072B2", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"];

    // Ten shapes and seven colours make 70 pairs before one repeats. The sizes even out how large the shapes look.
    private static readonly (MarkerShape Shape, float Size)[] Shapes =
    [
        (MarkerShape.FilledCircle, 7.5f), (MarkerShape.OpenSquare, 7.5f), (MarkerShape.FilledTriangleUp, 9),
        (MarkerShape.OpenDiamond, 10), (MarkerShape.FilledSquare, 7), (MarkerShape.OpenCircle, 8),
        (MarkerShape.FilledDiamond, 10), (MarkerShape.OpenTriangleUp, 9), (MarkerShape.Eks, 7), (MarkerShape.Cross, 9),
    ];

    private static readonly float[][] Dashes = [[], [7, 4], [1.5f, 3], [9, 3, 1.5f, 3], [15, 4], [8, 3, 1.5f, 3, 1.5f, 3]];

    private readonly int style = series.Style ?? place;

    public Series Series => series;

    private Color Color => Color.FromHex(Palette[style % Palette.Length]);

    public void DrawLine(SKCanvas canvas, IReadOnlyList<Pixel> pixels)
    {
        float[] dashes = Dashes[(int?)series.Dash ?? (series.Markers ? 0 : style % Dashes.Length)];
        using SKPathEffect? effect = dashes.Length > 0 ? SKPathEffect.CreateDash(dashes, 0) : null;
        Stroke(canvas, LineWidth, effect, pixels);
    }

    public void DrawMarker(SKCanvas canvas, Paint paint, Pixel at)
    {
        (MarkerShape shape, float size) = Shapes[style % Shapes.Length];
        new MarkerStyle(shape, size, Color) { LineWidth = LineWidth }.Render(canvas, at, paint);
    }

    public void DrawInterval(SKCanvas canvas, Pixel low, Pixel high) =>
        Stroke(canvas, BarWidth, null, [low, high], Across(low), Across(high));

    public void DrawArrowDown(SKCanvas canvas, Pixel from)
    {
        var tip = new Pixel(from.X, from.Y + ArrowLength);
        Stroke(canvas, BarWidth, null, [from, tip], [new(tip.X - Cap, tip.Y - 5), tip, new(tip.X + Cap, tip.Y - 5)]);
    }

    private static Pixel[] Across(Pixel at) => [new(at.X - Cap, at.Y), new(at.X + Cap, at.Y)];

    private void Stroke(SKCanvas canvas, float width, SKPathEffect? effect, params IReadOnlyList<Pixel>[] lines)
    {
        using var path = new SKPath();
        foreach (IReadOnlyList<Pixel> line in lines)
        {
            path.AddPoly([.. line.Select(pixel => pixel.ToSKPoint())], close: false);
        }

        using var paint = new SKPaint
        {
            Color = Color.ToSKColor(),
            IsStroke = true,
            IsAntialias = true,
            StrokeWidth = width,
            StrokeJoin = SKStrokeJoin.Round,
            PathEffect = effect,
        };
        canvas.DrawPath(path, paint);
    }
}
