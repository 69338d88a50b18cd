namespace Retx.Captures.Files;

/// <summary>The comment that opens a repaired file. It tells an earlier result, which may be replaced, from a capture.</summary>
internal static class OutputMark
{
    private const int OptionsAt = Pcapng.SectionLengthAt + sizeof(long);
    private const int TextAt = OptionsAt + Pcapng.OptionHeaderBytes;

    private static ReadOnlySpan<byte> Text => "Written by retx repair"u8;

    /// <summary>Writes the start of a file, with the mark as the first option of its section header.</summary>
    public static void Write(Stream output, ReadOnlySpan<byte> start)
    {
        if (IsIn(start))
        {
            output.Write(start);
            return;
        }

        ByteOrder order = ByteOrder.Of(start[Pcapng.BodyAt..], Pcapng.ByteOrderMagic)!.Value;
        int headerBytes = (int)order.Read32(start, Pcapng.BlockLengthAt);
        ReadOnlySpan<byte> options = start[OptionsAt..(headerBytes - Pcapng.TrailerBytes)];
        int optionsAt = TextAt + Pcapng.Padded(Text.Length);

        // Zeros end a list of options.
        Span<byte> header = new byte[optionsAt + Math.Max(options.Length, Pcapng.OptionHeaderBytes) + Pcapng.TrailerBytes];
        start[..OptionsAt].CopyTo(header);
        Pcapng.WriteOption(header[OptionsAt..], Pcapng.CommentOption, Text, order);
        options.CopyTo(header[optionsAt..]);
        Pcapng.Enclose(header, Pcapng.SectionHeader, order);
        output.Write(header);
        output.Write(start[headerBytes..]);
    }

    public static bool IsIn(Stream file)
    {
        Span<byte> start = stackalloc byte[TextAt + Text.Length];
        return IsIn(start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)]);
    }

    private static bool IsIn(ReadOnlySpan<byte> start) => start.Length > TextAt && start[TextAt..].StartsWith(Text);
}
