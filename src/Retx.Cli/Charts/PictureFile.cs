using System.Text;
using Retx.Cli.Output;
using Retx.Input;

namespace Retx.Cli.Charts;

/// <summary>Writes a chart or a page whole or not at all, and only over one that Retx made.</summary>
internal static class PictureFile
{
    /// <summary>Stands near the start of every chart and page.</summary>
    public const string Mark = "Drawn by Retx";

    private const int MarkedBytes = 128;

    /// <summary>Refuses a path that must not or cannot be written. <paramref name="place"/> is the option that gave it.</summary>
    public static void Check(string place, string path, params string[] extensions)
    {
        string? problem = !extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase)
                ? $"must end in {string.Join(" or ", extensions)}"
            : Directory.Exists(path) ? "is a folder"
            : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? "is in a folder that does not exist"
            : IsForeign(path) ? "exists and was not made by Retx. Remove it or choose another name"
            : null;
        if (problem is not null)
        {
            throw new InvalidInputException($"{place}: '{Wording.Printable(path)}' {problem}.");
        }

        InvalidInputException.At(place, () => StagedFile.Create(path)).Dispose();
    }

    public static void Write(string path, byte[] content) => StagedFile.Write(path, stream => stream.Write(content));

    private static bool IsForeign(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return false;
        }

        using FileStream stream = TextFile.OpenBytes(path);
        var start = new byte[MarkedBytes];
        int length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return !Encoding.Latin1.GetString(start, 0, length).Contains(Mark, StringComparison.Ordinal);
    }
}
