using System.Text;

namespace Retx.Cli.Charts;

/// <summary>Turns a chart into the text of an SVG file or the bytes of a PNG file.</summary>
internal static class ChartRenderer
{
    public static string[] Extensions => [".svg", ".png"];

    public static string ToSvg(Chart chart) => WithSkia(() => SvgPicture.Draw(new ChartLayout(chart), chart.Description));

    public static byte[] ToPng(Chart chart) => WithSkia(() => PngPicture.Draw(new ChartLayout(chart)));

    /// <summary>Writes the format that the path's extension names.</summary>
    public static void Save(Chart chart, string path)
    {
        PictureFile.Check("the chart", path, Extensions);
        bool png = path.EndsWith(".png", StringComparison.OrdinalIgnoreCase);
        PictureFile.Write(path, png ? ToPng(chart) : Encoding.UTF8.GetBytes(ToSvg(chart)));
    }

    private static T WithSkia<T>(Func<T> draw)
    {
        try
        {
            return draw();
        }
        catch (Exception failure) when (failure.GetBaseException() is DllNotFoundException)
        {
            throw new IOException(
                "cannot load the drawing library. Pictures need Linux with glibc, Windows or macOS, on x64 or Arm64.", failure);
        }
    }
}
