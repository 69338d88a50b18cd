using ScottPlot;
using SkiaSharp;

namespace Retx.Cli.Charts;

/// <summary>Measures and draws text in the font that Retx carries, so that a chart needs none from the system.</summary>
internal static class ChartText
{
    public const float Size = 14, SmallSize = 12, TitleSize = 16, LineHeight = 1.4f;

    private const int MostLines = 4, MostCharacters = 1000;

    public static SKTypeface Typeface { get; } = Load();

    public static SKFont Font(float size) =>
        new(Typeface, size) { Subpixel = true, LinearMetrics = true, Hinting = SKFontHinting.None };

    public static float Width(string text, float size)
    {
        using SKFont font = Font(size);
        return font.MeasureText(text);
    }

    /// <summary>One line, with single spaces, and a replacement character for each that the font lacks.</summary>
    public static string Drawable(string text)
    {
        using SKFont font = Font(Size);
        string line = string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return string.Concat(line.EnumerateRunes().Take(MostCharacters)
            .Select(rune => font.ContainsGlyph(rune.Value) ? rune.ToString() : "\uFFFD"));
    }

    /// <summary>Breaks text at spaces and after commas. Text past a few lines ends in an ellipsis.</summary>
    public static List<string> Wrap(string? text, float size, float width)
    {
        using SKFont font = Font(size);
        List<string> lines = [];
        for (string rest = Drawable(text ?? ""); rest.Length > 0;)
        {
            int fits = Math.Max(1, font.BreakText(rest, width));
            if (fits < rest.Length && lines.Count == MostLines - 1)
            {
                return [.. lines, rest[..Math.Max(0, fits - 2)] + "…"];
            }

            int cut = fits < rest.Length && rest.LastIndexOfAny([' ', ','], fits - 1) is > 0 and int gap ? gap + 1 : fits;
            lines.Add(rest[..cut].TrimEnd());
            rest = rest[cut..].TrimStart();
        }

        return lines;
    }

    /// <summary>Draws lines downward from <paramref name="top"/>.</summary>
    public static void Draw(SKCanvas canvas, IEnumerable<string> lines, float size, float x, float top, SKTextAlign align)
    {
        using SKFont font = Font(size);
        using var paint = new SKPaint { Color = SKColors.Black, IsAntialias = true };
        foreach ((int index, string line) in lines.Index())
        {
            canvas.DrawText(line, x, top + size * (index * LineHeight + 1.05f), align, font, paint);
        }
    }

    public static void Apply(LabelStyle label, float size) => (label.Font, label.FontSize, label.Bold) = (Typeface, size, false);

    private static SKTypeface Load()
    {
        using Stream font = typeof(ChartText).Assembly.GetManifestResourceStream("DejaVuSans.ttf")!;
        using var data = SKData.Create(font);
        return SKTypeface.FromData(data);
    }
}
