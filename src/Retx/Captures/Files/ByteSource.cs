using System.IO.Compression;
using Retx.Input;

namespace Retx.Captures.Files;

/// <summary>The bytes of a capture, unpacked if it is gzipped. It leaves the stream open.</summary>
internal sealed class ByteSource : IDisposable
{
    private const int MagicBytes = 4;
    private readonly BufferedStream? unpacked;
    private readonly Stream stream;
    private readonly byte[] magic = new byte[MagicBytes];
    private ReadOnlyMemory<byte> unread;

    public ByteSource(Stream capture)
    {
        stream = capture;
        int length = ReadStream(magic);
        if (magic is [0x1F, 0x8B, ..])
        {
            if (!capture.CanSeek)
            {
                throw new InvalidInputException("a gzipped capture cannot be read from a pipe. Give the file, or unpack it.");
            }

            capture.Seek(-length, SeekOrigin.Current);
            stream = unpacked = new BufferedStream(new GZipStream(capture, CompressionMode.Decompress, leaveOpen: true), 1 << 16);
            length = ReadStream(magic);
        }

        unread = magic.AsMemory(0, length);
    }

    /// <summary>The first four bytes, which <see cref="TryFill"/> also yields.</summary>
    public ReadOnlySpan<byte> Magic => magic;

    /// <summary>How many bytes were read, counted after unpacking.</summary>
    public long Position { get; private set; }

    /// <summary>Fills a buffer, or returns false where the capture ends first.</summary>
    public bool TryFill(Span<byte> buffer)
    {
        int length = Math.Min(unread.Length, buffer.Length);
        unread.Span[..length].CopyTo(buffer);
        unread = unread[length..];
        length += ReadStream(buffer[length..]);
        Position += length;
        return length == buffer.Length;
    }

    public void Dispose() => unpacked?.Dispose();

    private int ReadStream(Span<byte> buffer)
    {
        try
        {
            return stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }
        catch (InvalidDataException failure)
        {
            throw new InvalidInputException("the gzip data is corrupt.", failure);
        }
    }
}
